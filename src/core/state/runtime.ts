import type { Origin } from '../internal.js';

/** The little that all blocs share. */
export const runtime: {
  /** How many blocs are calling their listeners right now. */
  deliveries: number;
  /** Runs when the outermost of those has finished. */
  afterDeliveries?: (() => void) | undefined;
  /** The origin of every state that is set right now, also by a bloc that only follows another. */
  origin?: Origin | undefined;
} = { deliveries: 0 };
