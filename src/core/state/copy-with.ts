/** Some of the fields of `State`, methods excluded. */
export type Patch<State> = {
  [K in keyof State as State[K] extends (...args: never[]) => unknown ? never : K]?: State[K];
};

/**
 * Copies a plain object or a class instance and replaces the fields in `patch`, also with `null`
 * or `undefined`. The constructor does not run, so `#private` fields are not copied.
 */
export function copyWith<State extends object>(state: State, patch: NoInfer<Patch<State>>): State {
  if (Array.isArray(state)) return Object.assign([...(state as unknown[])], patch) as State;
  // Spreading defines fields, so it runs no setter and a `__proto__` key stays a key.
  const copy = { ...state, ...patch };
  // Reading `constructor` first lets V8 know the prototype without a call.
  if (state.constructor === Object && Object.getPrototypeOf(state) === Object.prototype)
    return copy;
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(state) as object | null) as State;
}
