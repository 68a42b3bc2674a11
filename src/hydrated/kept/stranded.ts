import { fingerprint } from '../fingerprint.js';

/**
 * An entry that should have been kept aside, but found no room, so `recover` lists it where it is.
 * It is `unreadable`, or `adopted` and in use; `released` once `discardKept` has let go of that one.
 */
export type Stranding = 'unreadable' | 'adopted' | 'released';

/** By key and text, because the bloc and `recover` may each have an adapter of their own. */
export const stranded = /* @__PURE__ */ new Map<string, Stranding>();

export const strandedId = (key: string, text: string): string => `${fingerprint(text)} ${key}`;
