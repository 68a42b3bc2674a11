/** How long to wait for work that may turn out to concern another storage. */
export const PATIENCE_MS = 1000;

// Taken early, so that a test's fake timers cannot make the wait endless.
const [start, cancel] = /* @__PURE__ */ (() => [setTimeout, clearTimeout] as const)();

/** Settles with the promise, or resolves when the time is up. */
export function patiently<Result>(
  promise: Promise<Result>,
  ms = PATIENCE_MS,
): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    const timer = start(() => resolve(undefined), ms);
    void promise.then(resolve, reject).finally(() => cancel(timer));
  });
}
