import type { ReactNode } from 'react';
import type { StateSource } from '../core/state/source.js';
import type { BlocRef } from '../scope/scope.js';
import type { Equals } from '../scope/select.js';
import { useBlocState } from './use-bloc-state.js';

/** The props of `BlocSelector`. */
export interface BlocSelectorProps<State, Value> {
  bloc: BlocRef<StateSource<State>>;
  selector: (state: State) => Value;
  /** Default: one level deep. */
  equals?: Equals<Value> | undefined;
  children: (value: Value) => ReactNode;
}

/** Renders a part of the bloc's state, and again only when that part changes. */
export function BlocSelector<State, Value>(props: BlocSelectorProps<State, Value>): ReactNode {
  return props.children(useBlocState(props.bloc, props.selector, props.equals));
}
