import { checkOptions, checkVerdict } from '../check-options.js';
import { development } from '../development.js';
import { namedError } from '../named-error.js';
import type { StateSource } from './source.js';
import { checkSource, watch } from './watch.js';

/** The settings of `waitFor`. */
export interface WaitForOptions {
  /** Stops the wait. In a handler, pass `emit.signal`. */
  readonly signal?: AbortSignal | undefined;
}

/** Resolves with the first state of this type, the current one included. */
export function waitFor<State, Fitting extends State>(
  source: StateSource<State>,
  predicate: (state: State) => state is Fitting,
  options?: WaitForOptions,
): Promise<Fitting>;
/**
 * Resolves with the first state that fits, the current one included. It rejects if the source
 * closes first, if the signal aborts, or with what the predicate throws.
 */
export function waitFor<State>(
  source: StateSource<State>,
  predicate: (state: State) => unknown,
  options?: WaitForOptions,
): Promise<State>;
export function waitFor<State>(
  source: StateSource<State>,
  predicate: (state: State) => unknown,
  options: WaitForOptions = {},
): Promise<State> {
  checkSource('waitFor', source);
  if (typeof predicate !== 'function') {
    throw new TypeError('waitFor: pass a test, such as waitFor(bloc, (state) => state.isReady).');
  }
  if (development && process.env.NODE_ENV !== 'production')
    checkOptions('waitFor', options, ['signal']);
  const { signal } = options;
  let isOver = false;
  let unsubscribe: (() => void) | undefined;
  return new Promise((resolve, reject) => {
    const end = <Value>(settle: (value: Value) => void, value: Value): void => {
      isOver = true;
      unsubscribe?.();
      signal?.removeEventListener('abort', aborted);
      settle(value);
    };
    const aborted = (): void =>
      end(reject, signal?.reason ?? namedError('AbortError', 'waitFor was aborted.'));
    const closed = (): void =>
      end(reject, new Error('waitFor: the source closed before any state fitted.'));
    const test = (state: State): void => {
      try {
        if (checkVerdict('The test of waitFor', predicate(state))) end(resolve, state);
      } catch (error) {
        end(reject, error);
      }
    };
    if (signal?.aborted) return aborted();
    test(source.state);
    if (isOver) return;
    signal?.addEventListener('abort', aborted);
    unsubscribe = watch(source, test, closed);
    if (isOver) unsubscribe();
  });
}
