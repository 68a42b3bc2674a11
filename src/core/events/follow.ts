import { asyncIteratorOf } from '../engine.js';

import type { Source, Subscribable } from '../state/source.js';

/** Whatever any kind of source may have. */
type Unknown<Value> = Record<PropertyKey, (() => Subscribable<Value>) | undefined> & {
  getReader?: () => ReadableStreamDefaultReader<Value>;
  /** Marks a Node stream. */
  unpipe?: unknown;
  destroy(): void;
  subscribe(listener: unknown): () => void;
};

/** A web or Node stream. Their iterators do not let go while they wait for a value. */
export const isStream = (source: unknown): unknown =>
  (source as Unknown<unknown> | undefined)?.getReader ??
  (source as Unknown<unknown> | undefined)?.unpipe;

/**
 * Connects any kind of source to three callbacks, and returns the function that disconnects.
 * `error` can still be called after that, by an iterator that fails while it winds down.
 */
export const follow = <Value>(
  given: Source<Value>,
  next: (value: Value) => void,
  error: (error: unknown) => void,
  complete: () => void,
): (() => unknown) => {
  const source = given as unknown as Unknown<Value>;
  const observable = (source[Symbol.observable] ?? source['@@observable'])?.call(source);
  const reader = source.getReader?.();
  const iterator = observable
    ? undefined
    : reader
      ? { next: () => reader.read(), return: () => reader.cancel() }
      : asyncIteratorOf<Value>(source)?.call(source);
  if (!iterator) {
    if (!observable && 'state' in source) return source.subscribe(next);
    const subscription = (observable ?? (given as Subscribable<Value>)).subscribe({
      next,
      error,
      complete,
    });
    return () => subscription.unsubscribe();
  }
  let active = true;
  (async () => {
    try {
      for (let step; active && !(step = await iterator.next()).done;) next(step.value);
    } finally {
      active = false;
      reader?.releaseLock();
    }
  })().then(complete, error);
  return () => {
    if (!active) return;
    active = false;
    if (source.unpipe) source.destroy();
    return iterator.return?.();
  };
};
