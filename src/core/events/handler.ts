import type { Source } from '../state/source.js';

/** A handler's way to change the state. It works until the handler returns or is cancelled. */
export interface Emitter<State> {
  (state: State): void;
  /** Whether the handler has returned or was cancelled. */
  readonly isDone: boolean;
  /** Aborts when the handler is cancelled. Pass it to `fetch`. */
  readonly signal: AbortSignal;
  /** Emits a state for each value, until the source ends or the handler is cancelled. Await it. */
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
export type EventHandler<Event, State> = (
  event: Event,
  emit: Emitter<State>,
) => void | PromiseLike<void> | AsyncIterable<State>;

/** What names a kind of `Event`: the value of its `type`, or its class. */
export type EventKind<Event> =
  | (Event extends { readonly type: infer Tag extends PropertyKey } ? Tag : never)
  | (abstract new (...args: never[]) => Event);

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
