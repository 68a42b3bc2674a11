/// <reference lib="esnext.disposable" preserve="true" />
import { type BlocConfig, currentConfig } from '../config.js';
import { development } from '../development.js';
import { disposeKey, observableKey } from '../engine.js';
import {
  APPLY,
  COMMIT,
  CONFIG,
  DELIVER,
  LOOP,
  OBSERVE,
  PLUGINS,
  REPORT,
  SEND,
  UNHANDLED,
  WATCH,
} from '../internal.js';
import type { Cause, Origin, Plugin, Worker } from '../internal.js';
import type { BlocObserver, Change } from '../observer.js';
import { isEqual } from './equality.js';
import { freeze } from './freeze.js';
import { toStreams, toSubscribable } from './interop.js';
import { callAll, endings, Listeners, type Subscription } from './listeners.js';
import { guard } from './report.js';
import { runtime } from './runtime.js';
import type { EffectSource, EffectTypeHint, StateSource, Subscribable } from './source.js';

const EFFECT_BACKLOG = 100;

// A bloc's phases. While it is finishing, only work with `finishOnClose` goes on.
const OPEN = 0;
const FINISHING = 1;
const CLOSED = 2;

type Hooks = Partial<Record<keyof BlocObserver, (...args: unknown[]) => unknown>>;

// Declared apart, because their keys are known only at run time: see the constructor.
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- merged declarations repeat them
export interface BlocBase<State, Effect = never> {
  /** Closes the bloc at the end of a `using` block. */
  [Symbol.dispose](): void;
  /** Closes the bloc at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void>;
}

/** What Cubit and Bloc share: a state, its listeners, one-shot effects and closing. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export abstract class BlocBase<State, Effect = never>
  implements StateSource<State>, EffectSource<Effect>
{
  // Everything but the state is made on first use, so an idle bloc is one small object.
  #state: State;
  #emitted: true | undefined;
  #phase = OPEN;
  /** What is left to do of a change whose hooks are running. */
  #steps: (() => unknown)[] | undefined;
  #delivering: boolean | undefined;
  #queued: (() => void)[] | undefined;
  #listeners: Listeners<State> | undefined;
  #effectListeners: Listeners<Effect> | undefined;
  #effectBacklog: Effect[] | undefined;
  #openStream: (() => AsyncIterable<State>) | undefined;
  #controller: AbortController | undefined;
  #ended: Promise<unknown> | undefined;

  /** @internal */
  [CONFIG]: BlocConfig = currentConfig();
  /** @internal */
  declare [PLUGINS]?: Plugin<State>[];
  /** @internal A Bloc has one from the start, and a Cubit from its first task. */
  declare [LOOP]?: Worker;
  /** Observable interop: `from(bloc)` gives the later states and completes on close. */
  declare [Symbol.observable]: () => Subscribable<State>;

  constructor(initialState: State) {
    this.#state = initialState;
    // Here and not once, so that a symbol which is polyfilled after this module loads counts too.
    shared[observableKey()] ??= shared['@@observable'] ??= toSubscribable;
    shared[disposeKey('dispose')] ??= dispose;
    shared[disposeKey('asyncDispose')] ??= dispose;
    if (development && process.env.NODE_ENV !== 'production' && this[CONFIG].freeze !== false) {
      freeze(initialState);
    }
    this[OBSERVE]('onCreate');
  }

  /** The current state. */
  get state(): State {
    return this.#state;
  }

  /** Whether `close` has been called. */
  get isClosed(): boolean {
    return this.#phase > OPEN;
  }

  /** Aborts when the bloc closes, after any work with `finishOnClose`. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#phase > FINISHING) this.#controller.abort();
    return this.#controller.signal;
  }

  /**
   * The later states, however slow the reader, until the bloc closes. The first reading starts
   * where this property was read, and each further one where that reading begins.
   */
  get stream(): AsyncIterable<State> {
    return (this.#openStream ??= toStreams(this))();
  }

  /** Calls `listener` on each later change. Returns the function that stops it. */
  subscribe(listener: (state: State, previous: State) => void): () => void {
    return this[WATCH](listener);
  }

  /**
   * Calls `listener` once for each effect. Returns the function that stops it. The last 100
   * effects that were sent while nobody listened go to the first listener.
   */
  onEffect(listener: (effect: Effect) => void): () => void {
    if (this.#phase > FINISHING) return () => {};
    const listeners = (this.#effectListeners ??= new Listeners());
    const stop = listeners.add({ next: (effect) => listener(effect) });
    // One delivery for the whole backlog, so that an effect sent meanwhile comes after it.
    const { list } = listeners;
    const backlog = this.#effectBacklog?.splice(0) ?? [];
    this[DELIVER](backlog.map((effect) => ({ next: () => callAll(this, list, effect) })));
    return stop;
  }

  /**
   * Stops the bloc at once, but for work with `finishOnClose`. Resolves when that is over and the
   * state is stored, if it is persisted.
   */
  async close(): Promise<void> {
    if (!this.#phase) {
      this.#phase = FINISHING;
      const end = (): Promise<unknown> => {
        this.#phase = CLOSED;
        this.#controller?.abort();
        const subscriptions = this.#listeners?.list ?? [];
        this.#listeners = this.#effectListeners = this.#effectBacklog = undefined;
        this[DELIVER](endings(subscriptions));
        const stored = Promise.all(this[PLUGINS]?.map(async (plugin) => plugin.closed?.()) ?? []);
        this[OBSERVE]('onClose');
        return stored;
      };
      this.#ended = this[LOOP]?.close(end) ?? end();
    }
    await this.#ended;
  }

  protected effect(this: EffectTypeHint, effect: Effect): void;
  /** Sends a one-shot effect, such as a toast. It is never stored, replayed or deduplicated. */
  protected effect(effect: Effect): void;
  protected effect(this: unknown, effect: Effect): void {
    (this as this)[SEND](effect);
  }

  /** Reports an error to `onError` and the observer. The state stays as it is. */
  protected addError(error: unknown): void {
    this[REPORT](error);
  }

  /** Decides whether an emit is skipped. */
  protected equals(current: State, next: State): boolean {
    return isEqual(current, next);
  }

  /** Runs before the state changes. An emit from here completes that change first. */
  protected onChange(_change: Change<State>): void {}

  /** Runs for each error. Errors go to the console unless this or the observer takes them. */
  protected onError(_error: unknown): void {}

  /** @internal Vue proxies only what calls itself an Object, and proxies break private fields. */
  get [Symbol.toStringTag](): string {
    return 'Bloc';
  }

  /** @internal */
  [WATCH](next: (state: State, previous: State) => unknown, end?: () => unknown): () => void {
    if (this.#phase < CLOSED) return (this.#listeners ??= new Listeners()).add({ next, end });
    end?.();
    return () => {};
  }

  /** @internal Sets the state and tells plugins and listeners, without running any hook. */
  [APPLY](state: State, origin?: Origin): void {
    if (development && process.env.NODE_ENV !== 'production' && this[CONFIG].freeze !== false) {
      freeze(state);
    }
    const previous = this.#state;
    this.#state = state;
    const plugins = this[PLUGINS];
    if (plugins)
      for (const plugin of plugins) plugin.changed(state, previous, runtime.origin ?? origin);
    const list = this.#listeners?.list;
    if (list) this[DELIVER](list, state, previous);
  }

  /** @internal Runs the hooks and sets the state. */
  [COMMIT](state: State, origin?: Origin, cause?: Cause<State>): void {
    if (this.#steps) this.#proceed();
    if (this.#phase && !cause?.finishes) {
      return this[OBSERVE]('onIgnored', { kind: 'emit', value: state });
    }
    if (this.#emitted && !origin && this.equals(this.#state, state)) return;
    this.#emitted = true;
    const hooks = cause?.hooks(state);
    // A change that no hook hears allocates nothing.
    if (hooks || this[CONFIG].observer || this.onChange !== onChange) {
      this.#announce({ currentState: this.#state, nextState: state }, origin, hooks);
    } else this[APPLY](state, origin);
  }

  /** @internal */
  [SEND](effect: Effect, cause?: Cause<State>): void {
    if (runtime.origin) return;
    if (this.#phase && !cause?.finishes) {
      return this[OBSERVE]('onIgnored', { kind: 'effect', value: effect });
    }
    this[OBSERVE]('onEffect', effect);
    const list = this.#effectListeners?.list;
    if (list?.length) this[DELIVER](list, effect);
    else if ((this.#effectBacklog ??= []).push(effect) > EFFECT_BACKLOG) {
      this[OBSERVE]('onIgnored', { kind: 'effect', value: this.#effectBacklog.shift() });
    }
  }

  /**
   * @internal Calls listeners now or, from inside a listener, after the current delivery. Events
   * that they add wait for the delivery to end.
   */
  [DELIVER]<Value>(list: readonly Subscription<Value>[], value?: Value, previous?: Value): void {
    if (this.#delivering) {
      // `bind`, because a closure here would cost every delivery an allocation.
      (this.#queued ??= []).push((callAll<Value>).bind(undefined, this, list, value, previous));
      return;
    }
    const loop = this[LOOP];
    loop?.enter();
    this.#delivering = true;
    runtime.deliveries++;
    callAll(this, list, value, previous);
    for (let batch; (batch = this.#queued);) {
      this.#queued = undefined;
      for (const deliver of batch) deliver();
    }
    this.#delivering = false;
    runtime.deliveries--;
    runtime.settle?.();
    loop?.leave();
  }

  /** @internal */
  [OBSERVE](hook: keyof BlocObserver, ...details: unknown[]): void {
    guard(this, () => (this[CONFIG].observer as Hooks | undefined)?.[hook]?.(this, ...details));
  }

  /** @internal */
  [REPORT](error: unknown): void {
    const observer = this[CONFIG].observer as Hooks | undefined;
    let observed: unknown = UNHANDLED;
    guard(undefined, () => this.onError(error));
    guard(undefined, () => observer?.onError && (observed = observer.onError(this, error)));
    if (observed === UNHANDLED && this.onError === onError) console.error(error);
  }

  #announce(change: Change<State>, origin?: Origin, hooks: (() => unknown)[] = []): void {
    this.#steps = [
      ...hooks,
      () => this.onChange(change),
      () => this[OBSERVE]('onChange', change),
      () => this[APPLY](change.nextState, origin),
    ];
    this.#proceed();
  }

  /** An emit from a hook comes here first, so the change that called the hook cannot undo it. */
  #proceed(): void {
    for (let step; (step = this.#steps?.shift());) guard(this, step);
    this.#steps = undefined;
  }
}

const shared = BlocBase.prototype as unknown as Record<PropertyKey, unknown>;
const { onChange, onError } = shared;

function dispose(this: BlocBase<unknown>): Promise<void> {
  return this.close();
}
