/** Milliseconds on a clock that only goes forward, where the engine has one. */
export const now = (): number =>
  typeof performance === 'undefined' ? Date.now() : performance.now();
