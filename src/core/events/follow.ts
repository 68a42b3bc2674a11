import { asyncIteratorOf, observableKey } from '../engine.js';
import type { Source, StateSource, Subscribable } from '../state/source.js';

type Interop<Value> = Record<PropertyKey, (() => Subscribable<Value>) | undefined>;

interface Stream<Value> {
  getReader?: () => ReadableStreamDefaultReader<Value>;
  /** Marks a Node stream. */
  unpipe?: unknown;
  destroy(): void;
}

/** A web or Node stream. Their iterators do not let go while they wait for a value. */
export const isStream = (source: unknown): unknown =>
  (source as Stream<unknown>).getReader ?? (source as Stream<unknown>).unpipe;

/**
 * Connects any kind of source to three callbacks, and returns the function that disconnects.
 * `error` can still be called after that, by an iterator that fails while it winds down.
 */
export function follow<Value>(
  source: Source<Value>,
  next: (value: Value) => void,
  error: (error: unknown) => void,
  complete: () => void,
): () => unknown {
  const interop = source as unknown as Interop<Value>;
  const stream = source as unknown as Stream<Value>;
  const observable = (interop[observableKey()] ?? interop['@@observable'])?.call(source);
  const reader = stream.getReader?.();
  const iterator = observable
    ? undefined
    : reader
      ? { next: () => reader.read(), return: () => reader.cancel() }
      : asyncIteratorOf<Value>(source)?.call(source);
  if (!iterator) {
    if (!observable && 'state' in source) return source.subscribe(next);
    const subscribable = observable ?? (source as Subscribable<Value>);
    const subscription = subscribable.subscribe({ next, error, complete: () => complete() });
    return () => subscription.unsubscribe();
  }
  let active = true;
  (async () => {
    try {
      while (active) {
        const step = await iterator.next();
        if (step.done) active = false;
        else next(step.value);
      }
    } catch (thrown) {
      // A Node stream that is destroyed fails the read that was under way.
      if (active || !stream.unpipe) throw ((active = false), thrown);
    } finally {
      reader?.releaseLock();
    }
  })().then(complete, error);
  return () => {
    if (!active) return;
    active = false;
    if (stream.unpipe) stream.destroy();
    return iterator.return?.();
  };
}
