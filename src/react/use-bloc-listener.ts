import { useEffect, useMemo } from 'react';
import type { StateSource } from '../core/state/source.js';
import {
  filtered,
  type ListenOptions,
  prepareListener,
  type StateListener,
} from '../scope/listen.js';
import type { BlocRef } from '../scope/scope.js';
import { useBloc } from './use-bloc.js';
import { useLatest } from './use-latest.js';

/** Calls `listener` once for each change of state, never for the initial one. No re-render. */
export function useBlocListener<State>(
  bloc: BlocRef<StateSource<State>>,
  listener: StateListener<State>,
  options?: ListenOptions<State>,
): void {
  const source = useBloc<StateSource<State>>(bloc);
  const latest = useLatest(filtered(listener, options?.listenWhen));
  const attach = useMemo(
    () => prepareListener(source, (state, previous) => latest.current(state, previous)),
    [source, latest],
  );
  useEffect(attach, [attach]);
}
