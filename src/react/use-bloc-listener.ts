import type { StateSource } from '../core/state/source.js';
import {
  filtered,
  type ListenOptions,
  prepareListener,
  type StateListener,
} from '../scope/listen.js';
import type { BlocRef } from '../scope/scope.js';
import { useEffect } from './hooks.js';
import { useBloc } from './use-bloc.js';
import { useLatest } from './use-latest.js';
import { useProvision } from './use-provision.js';

/** Calls `listener` once for each change of state from the first render on. No re-render. */
export function useBlocListener<State>(
  bloc: BlocRef<StateSource<State>>,
  listener: StateListener<State>,
  options?: ListenOptions<State>,
): void {
  const source = useBloc<StateSource<State>>(bloc);
  const latest = useLatest(filtered(listener, options?.listenWhen));
  const prepared = useProvision(
    () => prepareListener(source, (state, previous) => latest.current(state, previous)),
    [source],
  ).value;
  useEffect(prepared.attach, [prepared]);
}
