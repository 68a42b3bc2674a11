/// <reference lib="esnext.disposable" preserve="true" />
import { activeConfig, type BlocConfig } from '../config.js';
import { development } from '../development.js';

import {
  APPLY,
  COMMIT,
  CONFIG,
  LOOP,
  OBSERVE,
  PLUGINS,
  REPORT,
  SEND,
  UNHANDLED,
  WATCH,
} from '../internal.js';
import type { Cause, Origin, Plugin, Steps, Worker } from '../internal.js';
import type { BlocObserver, Change } from '../observer.js';
import {
  CLOSED,
  DELIVERY,
  EFFECT,
  EFFECT_BACKLOG,
  END,
  FINISHING,
  NEXT,
  OPEN,
} from './constants.js';
import { isEqual } from './equality.js';
import { freeze } from './freeze.js';
import { toStreams, toSubscribable } from './interop.js';
import { callAll } from './listeners.js';
import type { Place, Subscription } from './listeners.js';
import { guard } from './report.js';
import { count, sharedOrigin } from './runtime.js';
import type { EffectSource, EffectTypeHint, StateSource, Subscribable } from './source.js';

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
  #steps: Steps | undefined;
  #delivering: boolean | undefined;
  #queued: (() => void)[] | undefined;
  #subscriptions: Set<Subscription<State>> | undefined;
  #list: Subscription<State>[] | undefined;
  #backlog: Effect[] | undefined;
  #openStream: (() => AsyncIterable<State>) | undefined;
  #controller: AbortController | undefined;
  #ended: unknown;

  /** @internal */
  [CONFIG]: BlocConfig = activeConfig;
  /** @internal Set by `addPlugin`. */
  declare [PLUGINS]?: Required<Plugin<State>>;
  /** @internal Made by the first `on` or `task`. */
  declare [LOOP]?: Worker;
  /** Observable interop: `from(bloc)` gives the later states and completes on close. */
  declare [Symbol.observable]: () => Subscribable<State>;

  constructor(initialState: State) {
    this.#state = initialState;
    // Here and not once, so that a symbol which is polyfilled after this module loads counts too.
    // The fallbacks are those of engine.ts, spelled out since that is smaller.
    shared[Symbol.observable ?? '@@observable'] ??= shared['@@observable'] ??= toSubscribable;
    shared[Symbol.dispose ?? Symbol.for('Symbol.dispose')] ??= dispose;
    shared[Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose')] ??= dispose;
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
    const stop = this[WATCH](undefined, undefined, (effect) => listener(effect as Effect));
    this.#deliverEffects();
    return stop;
  }

  /**
   * Stops the bloc at once, but for work with `finishOnClose`. Resolves when that is over and the
   * state is stored, if it is persisted.
   */
  async close(): Promise<void> {
    const end = (): unknown => {
      this.#phase = CLOSED;
      this.#controller?.abort();
      this.#deliver(END);
      this.#subscriptions = this.#list = undefined;
      const stored = this[PLUGINS]?.closed();
      this[OBSERVE]('onClose');
      return stored;
    };
    if (!this.#phase) {
      this.#phase = FINISHING;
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

  /**
   * @internal Vue proxies only what calls itself an Object, and proxies break private fields. A
   * prototype must go on calling itself one, or `jest.mock` and `vi.mock` leave out its methods.
   */
  get [Symbol.toStringTag](): string | undefined {
    return this[CONFIG] && 'Bloc';
  }

  /** @internal */
  [WATCH](...subscription: Subscription<State>): () => void {
    if (this.#phase > FINISHING) subscription[END]?.();
    else (this.#subscriptions ??= new Set()).add(subscription);
    this.#list = undefined;
    return () => {
      this.#subscriptions?.delete(subscription);
      this.#list = undefined;
      subscription.length = 0;
    };
  }

  /** @internal Sets the state and tells plugins and listeners, without running any hook. */
  [APPLY](state: State, origin?: Origin): void {
    if (development && process.env.NODE_ENV !== 'production' && this[CONFIG].freeze !== false) {
      freeze(state);
    }
    const previous = this.#state;
    this.#state = state;
    this[PLUGINS]?.changed(state, previous, origin);
    this.#deliver(NEXT, state, previous);
  }

  /** @internal Runs the hooks and sets the state. Only a job's emit applies while finishing. */
  [COMMIT](state: State, origin?: Origin, cause?: Cause): void {
    this.#proceed();
    if (this.#phase && !cause) return this[OBSERVE]('onIgnored', { kind: 'emit', value: state });
    if (this.#emitted && !origin && this.equals(this.#state, state)) return;
    this.#emitted = true;
    // A change that no hook hears allocates nothing.
    if (cause?.isHeard || this[CONFIG].observer || this.onChange !== shared.onChange) {
      this.#announce(state, origin, cause);
    } else this[APPLY](state, origin);
  }

  /** @internal */
  [SEND](effect: Effect, cause?: Cause): void {
    if (this.#phase && !cause) return this[OBSERVE]('onIgnored', { kind: 'effect', value: effect });
    if (sharedOrigin) return;
    this[OBSERVE]('onEffect', effect);
    if ((this.#backlog ??= []).push(effect) > EFFECT_BACKLOG) {
      this[OBSERVE]('onIgnored', { kind: 'effect', value: this.#backlog.shift() });
    }
    this.#deliverEffects();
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
    if (observed === UNHANDLED && this.onError === shared.onError) console.error(error);
  }

  /**
   * Calls listeners now or, from inside a listener, after the current delivery. Events that they
   * add wait for the delivery to end.
   */
  #deliver(place: Place, value?: unknown, previous?: unknown): void {
    const list = (this.#list ??= [...(this.#subscriptions ?? [])]);
    if (this.#delivering) {
      // `bind`, because a closure here would cost every delivery an allocation.
      (this.#queued ??= []).push(callAll.bind(undefined, this, list, place, value, previous));
      return;
    }
    const loop = this[LOOP];
    this.#delivering = true;
    loop?.enter();
    count(DELIVERY);
    callAll(this, list, place, value, previous);
    if (this.#queued) for (const deliver of this.#queued) deliver();
    this.#queued = this.#delivering = undefined;
    count(-DELIVERY);
    loop?.leave();
  }

  #deliverEffects(): void {
    while (this.#backlog?.length && [...(this.#subscriptions ?? [])].some((each) => each[EFFECT])) {
      this.#deliver(EFFECT, this.#backlog.shift());
    }
  }

  #announce(state: State, origin?: Origin, cause?: Cause): void {
    const change = { currentState: this.#state, nextState: state };
    this.#steps = [
      ...(cause?.steps(change) ?? []),
      () => this.onChange(change),
      () => this[OBSERVE]('onChange', change),
      () => this[APPLY](state, origin),
    ];
    this.#proceed();
  }

  /** An emit from a hook comes here first, so the change that called the hook cannot undo it. */
  #proceed(): void {
    while (this.#steps?.length) guard(this, this.#steps.shift());
  }
}

const shared = BlocBase.prototype as unknown as Record<PropertyKey, unknown>;

function dispose(this: BlocBase<unknown>): Promise<void> {
  return this.close();
}
