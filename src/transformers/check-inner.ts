/** `usage` is the call as the user writes it, with `%` for the inner transformer. */
export function checkInner(inner: unknown, usage: string): void {
  if (typeof inner === 'function') return;
  throw new TypeError(
    `${usage.slice(0, usage.indexOf('('))}: the inner transformer is not one. Write ${usage.replace('%', 'restartable()')}.`,
  );
}

/** For development: the transformers that start jobs themselves have no inner one. */
export function checkNoInner(name: string, [given]: Iterable<unknown>): void {
  if (typeof given !== 'function') return;
  console.warn(`${name} ignores its argument. It goes innermost, as in debounce(300, ${name}()).`);
}
