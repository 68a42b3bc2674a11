import type { BlocStorage } from '../../core/config.js';

/** Ends a lock. */
export type Release = () => unknown;

/** What a storage of ours can do beyond `BlocStorage`. A wrapper that spreads it inherits these. */
export interface Traits {
  /** Under its lock, a read gives the last write of any tab or process. */
  readonly isCoherent?: boolean | undefined;
  /** A lock of its own, which every write needs. Default: a Web Lock. */
  lock?(key: string): Promise<Release> | Release;
  /** Reads a storage of which each tab has a copy that may lag. */
  peek?(key: string): string | null;
  /** Calls back when another process may have changed the entry. Returns the stop. */
  watch?(key: string, changed: () => void): () => void;
  /** Copies an entry that is too large to read. */
  copy?(from: string, to: string): unknown;
  /** Brings what is stored for a key into the storage's own form, under the key's lock. */
  readonly tidy?: (key: string) => unknown;
  /** Whether there is something to `tidy`, at the cost of a few reads. */
  readonly isUntidy?: (key: string) => boolean | Promise<boolean>;
}

/** What holds only for the very object, since a wrapper may change keys and texts on their way. */
export interface Identity {
  /** No other object of ours reaches the same entries. */
  readonly isSole?: boolean | undefined;
  /** The same entries as they are stored, which needs no cipher key. */
  readonly raw?: BlocStorage;
  /** Notes synchronously that `text` should replace the entry (`''` removes it), if that is one of `over`. */
  readonly rescue?:
    ((key: string, text: string, over: readonly (string | undefined)[]) => void) | undefined;
}

const TRAITS = /* @__PURE__ */ Symbol();
/** With the `setItem` that it was declared for, which notices a storage that is patched in place. */
const identities = /* @__PURE__ */ new WeakMap<BlocStorage, [Identity, unknown]>();

export function declare(
  storage: BlocStorage,
  traits: Traits,
  identity: Identity = { isSole: true },
): BlocStorage {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- only compared
  identities.set(storage, [identity, storage.setItem]);
  return Object.assign(storage, { [TRAITS]: traits });
}

export const traitsOf = (storage: BlocStorage): Traits =>
  (storage as { [TRAITS]?: Traits })[TRAITS] ?? {};

export function identityOf(storage: BlocStorage): Identity {
  const known = identities.get(storage);
  return known?.[1] === storage.setItem ? known[0] : {};
}

export const rawOf = (storage: BlocStorage): BlocStorage => identityOf(storage).raw ?? storage;
