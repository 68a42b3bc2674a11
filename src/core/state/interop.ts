import type { Subscribable } from './source.js';

/** The key under which RxJS and other Observable libraries look for a subscribable. */
export const OBSERVABLE: unique symbol = ((Symbol.observable as symbol | undefined) ??
  '@@observable') as never;

/** Subscribes to later values and to the end. Returns the function that unsubscribes. */
export type Watch<Value> = (next: (value: Value) => void, end: () => void) => () => void;

export const toSubscribable = <Value>(watch: Watch<Value>): Subscribable<Value> => ({
  subscribe: (observer) => ({
    unsubscribe: watch(
      (value) => observer.next?.(value),
      () => observer.complete?.(),
    ),
  }),
});

type Link<Value> = Promise<[Value, Link<Value>] | undefined>;

/**
 * Returns a function that opens a stream of the values that follow the call.
 *
 * Values form a chain of promises of which only the end is held here. A slow reader loses nothing,
 * and an abandoned one holds no subscription and is collected with its backlog.
 */
export function toStreams<Value>(watch: Watch<Value>): () => AsyncIterable<Value> {
  let resolve: (link?: [Value, Link<Value>]) => void;
  let end: Link<Value>;
  const extend = (): Link<Value> => (end = new Promise((settle) => (resolve = settle)));
  void extend();
  watch(
    (value) => resolve([value, extend()]),
    () => resolve(),
  );
  return async function* (link = end) {
    for (let next; (next = await link); link = next[1]) yield next[0];
  };
}
