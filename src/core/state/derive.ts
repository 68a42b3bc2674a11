import { observableKey } from '../engine.js';
import { REPORT, WATCH } from '../internal.js';
import { END, NEXT } from './constants.js';
import { isEqual } from './equality.js';
import { toSubscribable } from './interop.js';
import { callAll, type Listener, Listeners } from './listeners.js';
import { guard, reportTo } from './report.js';
import { serverState, unrestoredStates } from './server-state.js';
import type { StateSource, Subscribable } from './source.js';
import { watch } from './watch.js';
import { whenQuiet } from './when-quiet.js';

/** A read-only state source that RxJS's `from` takes too. */
export type DerivedSource<Value> = StateSource<Value> & {
  [Symbol.observable](): Subscribable<Value>;
};

/**
 * Combines the states of several sources into a read-only one that every binding accepts.
 *
 * It subscribes to them only while it is watched, and ends when all of them have. Its listeners run
 * after those of the sources and, if there are several, after the handler that changed them. So
 * they never see one source changed and one that goes with it not yet.
 */
export function derive<const Sources extends readonly StateSource<unknown>[], Value>(
  sources: Sources,
  combine: (
    ...states: { [K in keyof Sources]: Sources[K] extends StateSource<infer S> ? S : never }
  ) => Value,
): DerivedSource<Value> {
  return new Derived(sources, combine as (...states: unknown[]) => Value);
}

/** What drives a source of our own making. */
export interface Feed<Value> {
  /** The source that takes its errors. */
  readonly owner: object;
  read(): Value;
  /** What the server renders. Default: `read`. */
  readOnServer?(): Value;
  /** Called for the first listener. Returns the function that is called after the last has left. */
  connect(changed: () => void, end: () => void): () => void;
}

/** Makes a full source from a feed: many listeners, equal values skipped, an end, and interop. */
export function fromFeed<Value>(feed: Feed<Value>): DerivedSource<Value> {
  const source = {
    get state() {
      return feed.read();
    },
    [WATCH]: (changed: () => void, end: () => void) => feed.connect(changed, end),
    [REPORT]: (error: unknown) => reportTo(feed.owner, error),
  };
  unrestoredStates.set(source, () => (feed.readOnServer ? feed.readOnServer() : feed.read()));
  return new Derived([source as unknown as StateSource<Value>], (value) => value as Value);
}

class Derived<Value> implements StateSource<Value> {
  declare [Symbol.observable]: () => Subscribable<Value>;
  readonly #sources: readonly StateSource<unknown>[];
  readonly #read: () => Value;
  readonly #listeners = new Listeners<Value>();
  #watchers = 0;
  #disconnect: (() => void)[] = [];
  #openSources = 0;
  #delivered: Value | undefined;

  constructor(sources: readonly StateSource<unknown>[], combine: (...states: unknown[]) => Value) {
    const shared = Derived.prototype as unknown as Record<PropertyKey, unknown>;
    shared[observableKey()] ??= shared['@@observable'] ??= toSubscribable;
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
    return this[WATCH](next);
  }

  [WATCH](next: Listener<Value>, end?: () => unknown): () => void {
    if (this.#watchers === 0) this.#connect();
    this.#watchers++;
    let remove: (() => void) | undefined = this.#listeners.add([next, end && once(end)]);
    if (this.#hasEnded) this.#changed();
    return () => {
      if (!remove) return;
      remove();
      remove = undefined;
      if (--this.#watchers === 0) for (const stop of this.#disconnect.splice(0)) stop();
    };
  }

  /** Errors go where those of the first source do. */
  [REPORT](error: unknown): void {
    reportTo(this.#sources[0], error);
  }

  get #hasEnded(): boolean {
    return this.#openSources === 0 && this.#sources.length > 0;
  }

  #connect(): void {
    this.#delivered = this.state;
    this.#openSources = this.#sources.length;
    const ended = (): void => (this.#openSources--, this.#changed());
    this.#disconnect = this.#sources.map((source) => watch(source, this.#changed, ended));
  }

  // One source alone cannot be half updated, so each state that its handler emits is passed on.
  readonly #changed = (): void => whenQuiet(this.#deliver, this.#sources.length > 1);

  readonly #deliver = (): void => {
    const { list } = this.#listeners;
    const hasEnded = this.#hasEnded;
    guard(this, () => {
      const previous = this.#delivered as Value;
      const state = (this.#delivered = this.state);
      if (!isEqual(previous, state)) callAll(this, list, NEXT, state, previous);
    });
    if (hasEnded) callAll(this, list, END);
  };
}

function once(callback: () => unknown): () => unknown {
  let calls = 0;
  return () => calls++ === 0 && callback();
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
