import { guard } from '../core/state/report.js';
import type { StateSource } from '../core/state/source.js';
import { BACKLOG } from './limits.js';

/** Hears a change of state. `previous` is the last state that it was offered. */
export type StateListener<State> = (state: State, previous: State) => void;

/** Decides from two successive states whether to act. */
export type Condition<State> = (previous: State, current: State) => boolean;

/** Narrows what a listener hears. */
export interface ListenOptions<State> {
  /** The listener runs only when this returns true. */
  readonly listenWhen?: Condition<State> | undefined;
}

/** A listener that a framework attaches and detaches as often as it likes. */
export interface Prepared {
  /** Returns the function that detaches it. If it is back in the same tick, it misses nothing. */
  readonly attach: () => () => void;
  /** Lets go of the source and of what waited, until the next `attach`. */
  close(): void;
}

/**
 * Records each change from now on, and offers them in order once the listener is attached. After a
 * pause, it catches up once on what has changed.
 */
export const prepareListener = <State>(
  source: StateSource<State>,
  listener: StateListener<State>,
): Prepared => {
  const queue: State[] = [];
  let last = source.state;
  let isAttached: boolean | undefined;
  const offer = (state: State): void => {
    const previous = last;
    last = state;
    guard(source, () => listener(state, previous));
  };
  const subscribe = (): (() => void) =>
    source.subscribe((state) =>
      isAttached ? offer(state) : queue.push(state) > BACKLOG && queue.shift(),
    );
  let stop: (() => void) | undefined = subscribe();
  const close = (): void => {
    stop?.();
    stop = undefined;
    queue.length = 0;
  };
  return {
    attach() {
      if (!stop && !Object.is(last, source.state)) queue.push(source.state);
      stop ??= subscribe();
      while (queue.length) offer(queue.shift() as State);
      isAttached = true;
      return () => {
        isAttached = false;
        void Promise.resolve().then(() => isAttached || close());
      };
    },
    close,
  };
};

/** Returns what the listener does, so that its rejection is reported. */
export const filtered =
  <State>(listener: StateListener<State>, when?: Condition<State>): StateListener<State> =>
  (state, previous) =>
    (!when || when(previous, state)) && listener(state, previous);
