/**
 * Asks a persisted bloc whether one that it replaces is leaving with work still to finish. If so,
 * the promise resolves when that one's last state has arrived, or has taken too long.
 */
export const handovers: WeakMap<object, () => Promise<unknown> | undefined> =
  /* @__PURE__ */ new WeakMap();
