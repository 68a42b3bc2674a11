import type { EffectTypeHint, Source } from '../state/source.js';
import type { Transformer } from './transformer.js';

/** A handler's way to change the state. It works until the handler returns or is cancelled. */
export interface Emitter<State, Effect = never> {
  (state: State): void;
  /** Whether the handler has returned or was cancelled. */
  readonly isDone: boolean;
  /** Aborts when the handler is cancelled. Pass it to `fetch`. */
  readonly signal: AbortSignal;
  /** Resolves after `ms`. If the handler is cancelled, it rejects with an error that is not reported. */
  delay(ms: number): Promise<void>;
  /** Settles as `promise` does. If the handler is cancelled first, it rejects as `delay` does. */
  wait<Value>(promise: Value): Promise<Awaited<Value>>;
  effect(this: EffectTypeHint, effect: Effect): void;
  /** Sends a one-shot effect, unless the handler was cancelled. */
  effect(effect: Effect): void;
  /**
   * Emits a state for each value, until the source ends or the handler is cancelled. Await it. If
   * the handler was cancelled before the call, it rejects as `delay` does.
   */
  forEach<Value>(
    source: Source<Value>,
    onData: (value: Value) => State,
    onError?: (error: unknown) => State,
  ): Promise<void>;
  /** Calls `onData` for each value, until the source ends or the handler is cancelled. Await it. */
  onEach<Value>(
    source: Source<Value>,
    onData: (value: Value) => void,
    onError?: (error: unknown) => void,
  ): Promise<void>;
}

/** A function, an async function, or an async generator that yields states. */
export type EventHandler<Event, State, Effect = never> = (
  event: Event,
  emit: Emitter<State, Effect>,
) => void | PromiseLike<void> | AsyncIterable<State>;

/** What names a kind of `Event`: the value of its `type`, or its class. */
export type EventKind<Event> = TypeOf<Event> | (abstract new (...args: never[]) => Event);

/** The values that an event's `type` can have. */
export type TypeOf<Event> = Event extends { readonly type: infer Tag extends PropertyKey }
  ? Tag
  : never;

/** The members of `Event` that are of this kind. */
export type EventOf<Event, Kind> = Kind extends abstract new (...args: never[]) => infer Instance
  ? Instance
  : Event extends { readonly type: infer Tag }
    ? Kind extends Tag
      ? Event
      : never
    : never;

/** How an event ended. */
export interface ProcessResult<State = unknown> {
  /** `dropped`: the handler never started. `cancelled`: it was stopped part-way. */
  readonly status: 'done' | 'dropped' | 'cancelled' | 'failed';
  /** The bloc's state at that moment. */
  readonly state: State;
  /** What was thrown, if the status is `failed`. */
  readonly error?: unknown;
}

/** The options that `on` and `task` share. */
export interface WorkOptions<Event, State> {
  /** Decides what happens when events overlap. Default: the configured one, else `concurrent()`. */
  readonly transformer?: Transformer<Event> | undefined;
  /** Asked when the handler would start. False ends the event as `dropped`. */
  readonly when?: ((state: State, event: Event) => boolean) | undefined;
  /**
   * `true` makes `close` wait for this work, and fires a pending debounce at once. `false` is the
   * default, but without the warning in development when `close` drops a waiting event.
   */
  readonly finishOnClose?: boolean | undefined;
}

/** The options of `on`, for the handler of `Event` in a bloc that takes `AnyEvent`. */
export interface HandlerOptions<Event, State, AnyEvent = Event> extends WorkOptions<Event, State> {
  /** Kinds that cancel this handler's work, before their own handlers run. They need none. */
  readonly cancelOn?:
    | TypeOf<AnyEvent>
    | (abstract new (...args: never[]) => AnyEvent)
    | readonly (TypeOf<AnyEvent> | (abstract new (...args: never[]) => AnyEvent))[]
    | undefined;
}
