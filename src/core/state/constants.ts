// Bundlers inline these only from a file that imports nothing.

// The places in a subscription.
export const NEXT = 0;
export const END = 1;
export const EFFECT = 2;

// A bloc's phases. While it is finishing, only work with `finishOnClose` goes on.
export const OPEN = 0;
export const FINISHING = 1;
export const CLOSED = 2;

/** How many effects wait for a first listener. */
export const EFFECT_BACKLOG = 100;

// Two counts in one number. No stack is deep enough for the first to reach the second.
export const WORK = 1;
export const DELIVERY = 1e6;
