/**
 * False in production, and where there is neither a bundler nor a `process`.
 *
 * Write `development && process.env.NODE_ENV !== 'production'`: the first half spares Node a slow
 * environment read, and the second lets a bundler remove the guarded code.
 */
export const development: boolean = /* @__PURE__ */ (() => {
  try {
    return process.env.NODE_ENV !== 'production';
  } catch {
    return false;
  }
})();
