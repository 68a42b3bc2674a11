/** The little that all blocs share. */
export const runtime: {
  /** How many blocs are calling their listeners right now. */
  deliveries: number;
  /** Runs when the outermost of those has finished. */
  afterDeliveries: (() => void) | undefined;
  /** True while DevTools sets past states: nothing is stored and no effect is sent. */
  travelling: boolean;
} = { deliveries: 0, afterDeliveries: undefined, travelling: false };
