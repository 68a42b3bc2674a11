/// <reference lib="esnext.disposable" preserve="true" />
import { type BlocConfig, currentConfig } from '../config.js';
import { development } from '../development.js';
import { isEqual } from './equality.js';
import { freeze } from './freeze.js';
import {
  APPLY,
  COMMIT,
  CONFIG,
  DELIVER,
  OBSERVE,
  PLUGINS,
  REPORT,
  SHUTDOWN,
  UNHANDLED,
  WATCH,
} from '../internal.js';
import type { Origin, Plugin } from '../internal.js';
import { OBSERVABLE, toStreams, toSubscribable } from './interop.js';
import { Listeners, type Subscription } from './listeners.js';
import type { BlocObserver, Change } from '../observer.js';
import { runtime } from './runtime.js';
import type { EffectSource, StateSource, Subscribable } from './source.js';

const EFFECT_BACKLOG = 100;

type Hooks = Partial<Record<keyof BlocObserver, (...args: unknown[]) => unknown>>;

/** What Cubit and Bloc share: a state, its listeners, one-shot effects and closing. */
export abstract class BlocBase<State, Effect = never>
  implements StateSource<State>, EffectSource<Effect>
{
  // Everything but the state is made on first use, so an idle bloc is one small object.
  #state: State;
  #emitted = false;
  #closed = false;
  #delivering = false;
  #queued: (() => void)[] | undefined;
  #listeners: Listeners<State> | undefined;
  #effectListeners: Listeners<Effect> | undefined;
  #effectBacklog: Effect[] | undefined;
  #openStream: (() => AsyncIterable<State>) | undefined;
  #controller: AbortController | undefined;
  #flushed: Promise<unknown> | undefined;

  /** @internal */
  [CONFIG]: BlocConfig = currentConfig();
  /** @internal */
  declare [PLUGINS]?: Plugin<State>[];
  /** Observable interop: `from(bloc)` gives the later states and completes on close. */
  declare [Symbol.observable]: () => Subscribable<State>;

  constructor(initialState: State) {
    this.#state = initialState;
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
    return this.#closed;
  }

  /** Aborts when the bloc closes. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#closed) this.#controller.abort();
    return this.#controller.signal;
  }

  /** Every state after this property was read, however slow the reader. Ends on close. */
  get stream(): AsyncIterable<State> {
    return (this.#openStream ??= toStreams((next, end) => this[WATCH](next, end)))();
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
    if (this.#closed) return () => {};
    const listeners = (this.#effectListeners ??= new Listeners());
    const stop = listeners.add({ next: (effect) => listener(effect) });
    // One delivery for the whole backlog, so that an effect sent meanwhile comes after it.
    const { list } = listeners;
    const backlog = this.#effectBacklog?.splice(0) ?? [];
    this[DELIVER](backlog.map((effect) => ({ next: () => this.#call(list, effect, effect) })));
    return stop;
  }

  /** Stops the bloc at once. Resolves when its state is stored, if it is persisted. */
  async close(): Promise<void> {
    if (!this.#closed) {
      this.#closed = true;
      this[SHUTDOWN]?.();
      this.#controller?.abort();
      const subscriptions = this.#listeners?.list ?? [];
      this.#listeners = this.#effectListeners = this.#effectBacklog = undefined;
      this[DELIVER](subscriptions.map((each) => ({ next: () => each.next && each.end?.() })));
      this.#flushed = Promise.all(this[PLUGINS]?.map(async (plugin) => plugin.closed?.()) ?? []);
      this[OBSERVE]('onClose');
    }
    await this.#flushed;
  }

  /** Closes the bloc at the end of a `using` block. */
  [Symbol.dispose](): void {
    void this.close();
  }

  /** Closes the bloc at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** Sends a one-shot effect, such as a toast. It is never stored, replayed or deduplicated. */
  protected effect(effect: Effect): void {
    if (runtime.origin) return;
    if (this.#closed) return this[OBSERVE]('onIgnored', { kind: 'effect', value: effect });
    this[OBSERVE]('onEffect', effect);
    const list = this.#effectListeners?.list;
    if (list?.length) this[DELIVER](list, effect);
    else if ((this.#effectBacklog ??= []).push(effect) > EFFECT_BACKLOG) {
      this[OBSERVE]('onIgnored', { kind: 'effect', value: this.#effectBacklog.shift() });
    }
  }

  /** Reports an error to `onError` and the observer. The state stays as it is. */
  protected addError(error: unknown): void {
    this[REPORT](error);
  }

  /** Decides whether an emit is skipped. */
  protected equals(current: State, next: State): boolean {
    return isEqual(current, next);
  }

  /** Runs before the state changes. */
  protected onChange(_change: Change<State>): void {}

  /** Runs for each error. Errors go to the console unless this or the observer takes them. */
  protected onError(_error: unknown): void {}

  /** @internal Vue proxies only what calls itself an Object, and proxies break private fields. */
  get [Symbol.toStringTag](): string {
    return 'Bloc';
  }

  /** @internal */
  [OBSERVABLE](): Subscribable<State> {
    return toSubscribable((next, end) => this[WATCH](next, end));
  }

  /** @internal */
  [SHUTDOWN]?(): void;

  /** @internal */
  [WATCH](next: (state: State, previous: State) => void, end?: () => void): () => void {
    if (!this.#closed) return (this.#listeners ??= new Listeners()).add({ next, end });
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

  /** @internal Runs the hooks and sets the state. `cause` hears of a change before `onChange` does. */
  [COMMIT](state: State, origin?: Origin, cause?: { changing(state: State): void }): void {
    if (this.#closed) return this[OBSERVE]('onIgnored', { kind: 'emit', value: state });
    if (this.#emitted && !origin && this.equals(this.#state, state)) return;
    this.#emitted = true;
    cause?.changing(state);
    try {
      this.onChange({ currentState: this.#state, nextState: state });
    } catch (error) {
      this[REPORT](error);
    }
    // Checked here so that a bloc without an observer allocates nothing.
    if (this[CONFIG].observer) {
      this[OBSERVE]('onChange', { currentState: this.#state, nextState: state });
    }
    this[APPLY](state, origin);
  }

  /** @internal Calls listeners now or, from inside a listener, after the current delivery. */
  [DELIVER]<Value>(list: readonly Subscription<Value>[], value?: Value, previous?: Value): void {
    if (this.#delivering) return this.#enqueue(list, value as Value, previous as Value);
    this.#delivering = true;
    runtime.deliveries++;
    this.#call(list, value as Value, previous as Value);
    for (let batch; (batch = this.#queued);) {
      this.#queued = undefined;
      for (const deliver of batch) deliver();
    }
    this.#delivering = false;
    if (--runtime.deliveries === 0) runtime.afterDeliveries?.();
  }

  /** @internal */
  [OBSERVE](hook: keyof BlocObserver, ...details: unknown[]): void {
    try {
      (this[CONFIG].observer as Hooks | undefined)?.[hook]?.(this, ...details);
    } catch (error) {
      this[REPORT](error);
    }
  }

  /** @internal */
  [REPORT](error: unknown): void {
    const observer = this[CONFIG].observer as Hooks | undefined;
    let handled = this.onError !== BlocBase.prototype.onError;
    try {
      this.onError(error);
    } catch (thrown) {
      console.error(thrown);
    }
    try {
      if (observer?.onError && observer.onError(this, error) !== UNHANDLED) handled = true;
    } catch (thrown) {
      console.error(thrown);
    }
    if (!handled) console.error(error);
  }

  // Apart from DELIVER, because a closure there would cost every delivery an allocation.
  #enqueue<Value>(list: readonly Subscription<Value>[], value: Value, previous: Value): void {
    (this.#queued ??= []).push(() => this.#call(list, value, previous));
  }

  #call<Value>(list: readonly Subscription<Value>[], value: Value, previous: Value): void {
    for (let index = 0; index < list.length; index++) {
      const { next } = list[index] as Subscription<Value>;
      try {
        next?.(value, previous);
      } catch (error) {
        this[REPORT](error);
      }
    }
  }
}
