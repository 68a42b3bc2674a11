import type { EffectSource } from '../core/state/source.js';
import { prepareEffects } from '../scope/effects.js';
import type { BlocRef } from '../scope/scope.js';
import { useEffect, useInsertionEffect, useMemo, useRef } from './hooks.js';
import { useBloc } from './use-bloc.js';
import { useLatest } from './use-latest.js';

/** A component that has not been shown this long after its commit was rendered hidden. */
const SHOWN_WITHIN_MS = 1000;

/** Calls `listener` once for each one-shot effect of the bloc. */
export function useBlocEffect<Effect>(
  bloc: BlocRef<EffectSource<Effect>>,
  listener: (effect: Effect) => void,
): void {
  const source = useBloc<EffectSource<Effect>>(bloc);
  const latest = useLatest(listener);
  const prepared = useMemo(
    () => prepareEffects(source, (effect) => latest.current(effect)),
    [source, latest],
  );
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  // What others hear while this one is hidden is not kept for it.
  useInsertionEffect(() => {
    timer.current = setTimeout(() => prepared.close(), SHOWN_WITHIN_MS);
    return () => clearTimeout(timer.current);
  }, [prepared]);
  useEffect(() => (clearTimeout(timer.current), prepared.attach()), [prepared]);
}
