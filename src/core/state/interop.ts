import { WATCH } from '../internal.js';
import type { Subscribable } from './source.js';

/** A source of ours, which also says when it ends. */
export interface Watchable<Value> {
  [WATCH](next: (value: Value, previous: Value) => unknown, end?: () => unknown): () => void;
}

/** The Observable interop method. */
export function toSubscribable<Value>(this: Watchable<Value>): Subscribable<Value> {
  return {
    subscribe: (observer) => ({
      unsubscribe: this[WATCH](
        (value) => observer.next?.(value),
        () => observer.complete?.(),
      ),
    }),
  };
}

type Link<Value> = Promise<[Value, Link<Value>] | undefined>;

/**
 * Returns a function that opens a stream of the values that follow the call.
 *
 * Values form a chain of promises of which only the end is held here. A slow reader loses nothing,
 * and an abandoned one holds no subscription and is collected with its backlog.
 */
export const toStreams = <Value>(source: Watchable<Value>): (() => AsyncIterable<Value>) => {
  let resolve: (link?: [Value, Link<Value>]) => void;
  let end: Link<Value>;
  const extend = (): Link<Value> => (end = new Promise((settle) => (resolve = settle)));
  async function* read(link = end): AsyncGenerator<Value> {
    for (let next; (next = await link); link = next[1]) yield next[0];
  }
  void extend();
  source[WATCH](
    (value) => resolve([value, extend()]),
    () => resolve(),
  );
  // A stream is its own first reading, and each later reading starts when it is asked for.
  return () => {
    const first = read();
    let readings = 0;
    (first as unknown as Record<symbol, unknown>)[Symbol.asyncIterator ?? '@@asyncIterator'] =
      () => (readings++ ? read() : first);
    return first;
  };
};
