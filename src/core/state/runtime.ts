import type { Origin } from '../internal.js';

/** The little that all blocs share. */
export const runtime: {
  /** How many blocs are calling their listeners right now. */
  deliveries: number;
  /** Above zero while any bloc runs a handler or has events in hand. */
  working: number;
  /** Runs whenever one of those ends, while something waits for quiet. */
  settle?: (() => void) | undefined;
  /** The origin of every state that is set right now, also by a bloc that only follows another. */
  origin?: Origin | undefined;
} = { deliveries: 0, working: 0 };
