import { reportTo } from '../core/state/report.js';
import type { StateSource } from '../core/state/source.js';

/** Hears a change of state. `previous` is the last state that it was offered. */
export type StateListener<State> = (state: State, previous: State) => void;

/** Decides from two successive states whether to act. */
export type Condition<State> = (previous: State, current: State) => boolean;

/** Narrows what a listener hears. */
export interface ListenOptions<State> {
  /** The listener runs only when this returns true. */
  readonly listenWhen?: Condition<State> | undefined;
}

/**
 * Remembers the present state and returns a function that attaches the listener, as often as the
 * framework likes. Each attach catches up once on what changed while it was not attached.
 */
export function prepareListener<State>(
  source: StateSource<State>,
  listener: StateListener<State>,
): () => () => void {
  let last = source.state;
  const receive = (state: State): void => {
    const previous = last;
    last = state;
    listener(state, previous);
  };
  return () => {
    const stop = source.subscribe(receive);
    try {
      if (!Object.is(last, source.state)) receive(source.state);
    } catch (error) {
      reportTo(source, error);
    }
    return stop;
  };
}

export function filtered<State>(
  listener: StateListener<State>,
  when: Condition<State> | undefined,
): StateListener<State> {
  return (state, previous) => {
    if (!when || when(previous, state)) listener(state, previous);
  };
}
