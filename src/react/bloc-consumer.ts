import { createElement, type ReactNode } from 'react';
import { BlocBuilder, type BlocBuilderProps } from './bloc-builder.js';
import type { BlocListenerProps } from './bloc-listener.js';
import { useBlocListener } from './use-bloc-listener.js';

/** `BlocBuilder` and `BlocListener` in one. */
export function BlocConsumer<State>(
  props: BlocBuilderProps<State> & Omit<BlocListenerProps<State>, 'children'>,
): ReactNode {
  useBlocListener(props.bloc, props.listener, props);
  return createElement(BlocBuilder<State>, props);
}
