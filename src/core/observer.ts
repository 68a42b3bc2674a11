import type { BlocBase } from './state/bloc-base.js';
import type { ProcessResult } from './events/handler.js';

/** Any Cubit or Bloc. */
export type AnyBloc = BlocBase<unknown, unknown>;

/** A state that is about to replace the current one. */
export interface Change<State = unknown> {
  readonly currentState: State;
  readonly nextState: State;
}

/** A change, with the event that caused it. */
export interface Transition<Event = unknown, State = unknown> extends Change<State> {
  readonly event: Event;
}

/** A call that came after `close`, or an effect that was pushed out of the backlog. */
export interface Ignored {
  readonly kind: 'emit' | 'add' | 'effect';
  /** The state, event or effect. */
  readonly value: unknown;
}

/** Hears what blocs do. Extend it, or pass a plain object with the hooks you need. */
export abstract class BlocObserver {
  /** A bloc is being built. Its subclass's fields are not set yet. */
  onCreate?(bloc: AnyBloc): void;
  /** An event is about to reach its transformer. A task's call is the event `{ type, args }`. */
  onEvent?(bloc: AnyBloc, event: unknown): void;
  /** A handler is about to change the state. */
  onTransition?(bloc: AnyBloc, transition: Transition): void;
  /** The state is about to change. */
  onChange?(bloc: AnyBloc, change: Change): void;
  /** A one-shot effect was sent. */
  onEffect?(bloc: AnyBloc, effect: unknown): void;
  /** An event is over: done, dropped, cancelled or failed. */
  onDone?(bloc: AnyBloc, event: unknown, result: ProcessResult): void;
  /** A call did nothing. */
  onIgnored?(bloc: AnyBloc, ignored: Ignored): void;
  /** A handler, listener or hook threw, or the bloc called `addError`. */
  onError?(bloc: AnyBloc, error: unknown): void;
  /** A bloc was closed. */
  onClose?(bloc: AnyBloc): void;
}
