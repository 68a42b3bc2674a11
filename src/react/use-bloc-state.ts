import { serverState } from '../core/state/server-state.js';
import type { StateSource } from '../core/state/source.js';
import type { BlocRef } from '../scope/scope.js';
import { type Equals, Selection } from '../scope/select.js';
import { useMemo, useRef, useSyncExternalStore } from './hooks.js';
import { useBloc } from './use-bloc.js';

/** The bloc's state. The component re-renders when it changes. */
export function useBlocState<State>(bloc: BlocRef<StateSource<State>>): State;
/**
 * A part of the bloc's state. The component re-renders only when that part changes. The selector
 * may close over props and may return a fresh object, which is compared one level deep.
 */
export function useBlocState<State, Value>(
  bloc: BlocRef<StateSource<State>>,
  selector: (state: State) => Value,
  equals?: Equals<Value>,
): Value;
export function useBlocState<State, Value>(
  bloc: BlocRef<StateSource<State>>,
  selector?: (state: State) => Value,
  equals?: Equals<Value>,
): Value {
  const source = useBloc<StateSource<State>>(bloc);
  const last = useRef<Selection<State, Value>>(undefined);
  const [onClient, onServer] = useMemo(() => {
    const selection = (last.current = new Selection(selector, equals, last.current));
    return [() => selection.of(source.state), () => selection.of(serverState(source))];
  }, [source, selector, equals]);
  return useSyncExternalStore(
    useMemo(() => (changed: () => void) => source.subscribe(changed), [source]),
    onClient,
    onServer,
  );
}
