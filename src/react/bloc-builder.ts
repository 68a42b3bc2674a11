import type { ReactNode } from 'react';
import { serverState, unrestoredStates } from '../core/state/server-state.js';
import type { StateSource } from '../core/state/source.js';
import type { Condition } from '../scope/listen.js';
import { noop } from '../scope/replaced.js';
import type { BlocRef } from '../scope/scope.js';
import { useBloc } from './use-bloc.js';
import { useBlocState } from './use-bloc-state.js';
import { useLatest } from './use-latest.js';
import { useProvision } from './use-provision.js';

/** The props of `BlocBuilder`. */
export interface BlocBuilderProps<State> {
  bloc: BlocRef<StateSource<State>>;
  /** A state is rendered only when this returns true for it and the one before. */
  buildWhen?: Condition<State> | undefined;
  children: (state: State) => ReactNode;
}

/** Renders the bloc's state. */
export function BlocBuilder<State>(props: BlocBuilderProps<State>): ReactNode {
  const source = useBloc<StateSource<State>>(props.bloc);
  const when = useLatest(props.buildWhen);
  const isGated = !!props.buildWhen;
  const gated = useProvision(
    () => (isGated ? gate(source, (a, b) => when.current?.(a, b) ?? true) : undefined),
    [source, isGated],
    0,
    (made) => made?.close(),
    // Without a gate, a discarded render leaves nothing to end.
    isGated ? undefined : noop,
  ).value;
  return props.children(useBlocState(gated ?? source));
}

/** A source that shows only the states which `when` lets through, from the first render on. */
function gate<State>(
  source: StateSource<State>,
  when: Condition<State>,
): StateSource<State> & { close(): void } {
  let seen = source.state;
  let shown = seen;
  const gated = {
    get state() {
      return shown;
    },
    // The gate subscribed first, so it has decided by the time that a subscriber looks.
    subscribe: (listener: (state: State, previous: State) => void) => source.subscribe(listener),
    close: source.subscribe((state) => {
      const previous = seen;
      seen = state;
      if (!Object.is(previous, state) && when(previous, state)) shown = state;
    }),
  };
  unrestoredStates.set(gated, () => serverState(source));
  return gated;
}
