/**
 * True unless this is production, or there is neither a bundler nor a `process`.
 *
 * Write `development && process.env.NODE_ENV !== 'production'`: the first half spares Node a slow
 * environment read, and the second lets a bundler remove the guarded code.
 */
export let development: true | undefined;

try {
  if (process.env.NODE_ENV !== 'production') development = true;
} catch {
  // There is no `process`.
}
