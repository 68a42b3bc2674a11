// The little that all blocs share.
import type { Origin } from '../internal.js';

/** How many blocs are calling their listeners right now. */
export let deliveries = 0;
/** Above zero while any bloc runs a handler or has events in hand. */
export let working = 0;
/** The origin of every state that is set right now, also by a bloc that only follows another. */
export let sharedOrigin: Origin | undefined;

let counted: (() => void) | undefined;

export const countDelivery = (step: 1 | -1): void => {
  deliveries += step;
  counted?.();
};

export const countWork = (step: 1 | -1): void => {
  working += step;
  counted?.();
};

/** Sets the one callback that runs whenever a count changes. */
export function onCount(callback: (() => void) | undefined): void {
  counted = callback;
}

export function shareOrigin(origin: Origin | undefined): void {
  sharedOrigin = origin;
}
