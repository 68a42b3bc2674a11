import { OBSERVABLE } from '../state/interop.js';
import type { Source, Subscribable } from '../state/source.js';

type AnySource<Value> = Partial<AsyncIterable<Value>> & {
  [OBSERVABLE]?: () => Subscribable<Value>;
  subscribe?: unknown;
};

/**
 * Connects any kind of source to three callbacks, and returns the function that disconnects.
 * `error` can still be called after that, by an iterator that fails while it winds down.
 */
export function follow<Value>(
  source: Source<Value>,
  next: (value: Value) => void,
  error: (error: unknown) => void,
  complete: () => void,
): () => void {
  const given = source as AnySource<Value>;
  const observable = given[OBSERVABLE]?.();
  const iterator = observable ? undefined : given[Symbol.asyncIterator]?.();
  if (!iterator) {
    if (!observable && 'state' in source) return source.subscribe(next);
    const subscribable = observable ?? (source as Subscribable<Value>);
    const subscription = subscribable.subscribe({ next, error, complete });
    return () => subscription.unsubscribe();
  }
  let active = true;
  (async () => {
    while (active) {
      const step = await iterator.next();
      if (step.done) active = false;
      else next(step.value);
    }
  })().then(complete, error);
  return () => {
    if (active) Promise.resolve(iterator.return?.()).catch(error);
    active = false;
  };
}
