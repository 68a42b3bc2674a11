import type { Provided, Scope } from '../scope/scope.js';

/** For each bloc that a hook holds: what a provider in `scope` provides if it gets that as a `value`. */
export const lenders: WeakMap<object, (scope: Scope) => Provided | undefined> =
  /* @__PURE__ */ new WeakMap();
