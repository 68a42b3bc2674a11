import { useEffect } from 'react';
import type { EffectSource } from '../core/state/source.js';
import type { BlocRef } from '../scope/scope.js';
import { useBloc } from './use-bloc.js';
import { useLatest } from './use-latest.js';

/** Calls `listener` once for each one-shot effect of the bloc. */
export function useBlocEffect<Effect>(
  bloc: BlocRef<EffectSource<Effect>>,
  listener: (effect: Effect) => void,
): void {
  const source = useBloc<EffectSource<Effect>>(bloc);
  const latest = useLatest(listener);
  useEffect(() => source.onEffect((effect) => latest.current(effect)), [source, latest]);
}
