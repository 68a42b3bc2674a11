import type { ReactNode } from 'react';
import type { StateSource } from '../core/state/source.js';
import type { Condition, StateListener } from '../scope/listen.js';
import type { BlocRef } from '../scope/scope.js';
import { useBlocListener } from './use-bloc-listener.js';

/** The props of `BlocListener`. */
export interface BlocListenerProps<State> {
  bloc: BlocRef<StateSource<State>>;
  listener: StateListener<State>;
  /** The listener runs only when this returns true. */
  listenWhen?: Condition<State> | undefined;
  children?: ReactNode;
}

/** Calls `listener` once for each change of state, and renders its children as they are. */
export function BlocListener<State>(props: BlocListenerProps<State>): ReactNode {
  useBlocListener(props.bloc, props.listener, props);
  return props.children;
}
