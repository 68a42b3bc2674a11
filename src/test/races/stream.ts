import { asyncIteratorKey, observableKey } from '../../core/engine.js';
import type { DeferredStream } from './options.js';

export interface Reader {
  next?: ((value: unknown) => void) | undefined;
  error?: ((error: unknown) => void) | undefined;
  complete?: (() => void) | undefined;
}

/** Connects a reader, and returns the function that disconnects it. */
type Connect = (reader: Reader) => () => void;

const MAX_VALUES = 1000;

export function listValues(name: string, values: unknown): unknown[] {
  if (typeof (values as Partial<Iterable<unknown>> | undefined)?.[Symbol.iterator] !== 'function') {
    throw new TypeError(
      `defer.stream('${name}', values) takes a list, or a function that returns one, such as [1, 2].`,
    );
  }
  const list = [];
  for (const value of values as Iterable<unknown>) {
    if (list.push(value) > MAX_VALUES)
      throw new RangeError(`defer.stream('${name}', values) takes up to ${MAX_VALUES} values.`);
  }
  return list;
}

/** Fits a repository that returns an async iterable, and one that returns an Observable. */
export function toStream(connect: Connect): DeferredStream<unknown> {
  const stream: object = {
    subscribe: (reader: Reader | Reader['next']) => ({
      unsubscribe: connect(typeof reader === 'function' ? { next: reader } : (reader ?? {})),
    }),
    [observableKey()]: () => stream,
    [asyncIteratorKey()]: () => iterate(connect),
  };
  return stream as DeferredStream<unknown>;
}

function iterate(connect: Connect): AsyncIterator<unknown> {
  type Step = IteratorResult<unknown>;
  const END: Step = { done: true, value: undefined };
  const arrived: (() => Step)[] = [];
  const waiting: (() => void)[] = [];
  let isOver = false;
  const push = (step: () => Step, isLast: boolean): void => {
    arrived.push(step);
    isOver = isLast;
    for (const wake of waiting.splice(0, isLast ? Infinity : 1)) wake();
  };
  const disconnect = connect({
    next: (value) => push(() => ({ done: false, value }), false),
    error: (error) =>
      push(() => {
        throw error;
      }, true),
    complete: () => push(() => END, true),
  });
  return {
    async next() {
      if (arrived.length === 0 && !isOver) await new Promise<void>((wake) => waiting.push(wake));
      return arrived.shift()?.() ?? END;
    },
    return() {
      disconnect();
      arrived.length = 0;
      push(() => END, true);
      return Promise.resolve(END);
    },
  };
}
