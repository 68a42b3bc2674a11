// The little that all blocs share.
import type { Origin } from '../internal.js';

/** A `WORK` for each bloc that has events in hand, and a `DELIVERY` for each that calls listeners. */
export let busy = 0;
/** The origin of every state that is set right now, also by a bloc that only follows another. */
export let sharedOrigin: Origin | undefined;

let counted: (() => void) | undefined;

export const count = (step: number): void => {
  busy += step;
  counted?.();
};

/** Sets the one callback that runs whenever `busy` changes. */
export function onCount(callback: (() => void) | undefined): void {
  counted = callback;
}

export function shareOrigin(origin: Origin | undefined): void {
  sharedOrigin = origin;
}
