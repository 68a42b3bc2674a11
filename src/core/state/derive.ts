import { afterDeliveries } from './after-deliveries.js';
import { isEqual } from './equality.js';
import { REPORT } from '../internal.js';
import { OBSERVABLE, toSubscribable } from './interop.js';
import { Listeners } from './listeners.js';
import { reportTo } from './report-to.js';
import { serverState, unrestoredStates } from './server-state.js';
import type { StateSource, Subscribable } from './source.js';

/**
 * Combines the states of several sources into a read-only one that every binding accepts.
 *
 * It subscribes to them only while it is watched. Its listeners run after those of the sources,
 * so where one source follows another they never see the first changed and the second not yet.
 */
export function derive<const Sources extends readonly StateSource<unknown>[], Value>(
  sources: Sources,
  combine: (
    ...states: { [K in keyof Sources]: Sources[K] extends StateSource<infer S> ? S : never }
  ) => Value,
): StateSource<Value> & { [Symbol.observable](): Subscribable<Value> } {
  return new Derived(sources, combine as (...states: unknown[]) => Value);
}

class Derived<Value> implements StateSource<Value> {
  declare [Symbol.observable]: () => Subscribable<Value>;
  readonly #sources: readonly StateSource<unknown>[];
  readonly #read: () => Value;
  readonly #listeners = new Listeners<Value>();
  #watchers = 0;
  #disconnect: (() => void)[] = [];
  #delivered: Value | undefined;

  constructor(sources: readonly StateSource<unknown>[], combine: (...states: unknown[]) => Value) {
    this.#sources = sources;
    this.#read = memoize(() => sources.map((source) => source.state), combine);
    unrestoredStates.set(
      this,
      memoize(() => sources.map(serverState), combine),
    );
  }

  get state(): Value {
    return this.#read();
  }

  /** Keeps Vue from wrapping this in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Derived';
  }

  subscribe(next: (state: Value, previous: Value) => void): () => void {
    if (this.#watchers === 0) {
      this.#delivered = this.state;
      const changed = (): void => afterDeliveries(this.#deliver);
      this.#disconnect = this.#sources.map((source) => source.subscribe(changed));
    }
    this.#watchers++;
    let remove: (() => void) | undefined = this.#listeners.add({ next });
    return () => {
      if (!remove) return;
      remove();
      remove = undefined;
      if (--this.#watchers === 0) for (const stop of this.#disconnect.splice(0)) stop();
    };
  }

  [OBSERVABLE](): Subscribable<Value> {
    return toSubscribable((next) => this.subscribe(next));
  }

  /** Errors go where those of the first source do. */
  [REPORT](error: unknown): void {
    reportTo(this.#sources[0], error);
  }

  readonly #deliver = (): void => {
    const previous = this.#delivered as Value;
    let state: Value;
    try {
      state = this.#delivered = this.state;
    } catch (error) {
      return this[REPORT](error);
    }
    if (isEqual(previous, state)) return;
    for (const { next } of this.#listeners.list) {
      try {
        next?.(state, previous);
      } catch (error) {
        this[REPORT](error);
      }
    }
  };
}

/** Combines again only when an input is new, and keeps the old value if the new one is equal. */
function memoize<Value>(
  read: () => unknown[],
  combine: (...states: unknown[]) => Value,
): () => Value {
  let inputs: unknown[] | undefined;
  let value: Value;
  return () => {
    const current = read();
    if (!isEqual(inputs, current)) {
      const next = combine(...current);
      if (!inputs || !isEqual(value, next)) value = next;
      inputs = current;
    }
    return value;
  };
}
