import { type ReactNode, useMemo } from 'react';
import { serverState, unrestoredStates } from '../core/state/server-state.js';
import type { StateSource } from '../core/state/source.js';
import type { Condition } from '../scope/listen.js';
import type { BlocRef } from '../scope/scope.js';
import { useBloc } from './use-bloc.js';
import { useBlocState } from './use-bloc-state.js';
import { useLatest } from './use-latest.js';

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
  const shown = useMemo(
    () => (isGated ? gate(source, (a, b) => when.current?.(a, b) ?? true) : source),
    [source, isGated, when],
  );
  return props.children(useBlocState(shown));
}

/** A source for one subscriber that shows only the states which `when` lets through. */
function gate<State>(source: StateSource<State>, when: Condition<State>): StateSource<State> {
  let seen = source.state;
  let shown = seen;
  let watched = false;
  const advance = (state: State): State => {
    const previous = seen;
    seen = state;
    if (!Object.is(previous, state) && when(previous, state)) shown = state;
    return shown;
  };
  const gated: StateSource<State> = {
    get state() {
      return watched ? shown : advance(source.state);
    },
    subscribe(listener) {
      advance(source.state);
      watched = true;
      const stop = source.subscribe((state, previous) => listener(advance(state), previous));
      return () => {
        watched = false;
        stop();
      };
    },
  };
  unrestoredStates.set(gated, () => serverState(source));
  return gated;
}
