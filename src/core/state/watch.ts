import { WATCH } from '../internal.js';
import type { Watchable } from './interop.js';
import type { StateSource } from './source.js';

/** Subscribes to any source. Only ours say when they end, at once if they already have. */
export function watch<State>(
  source: StateSource<State>,
  next: (state: State) => unknown,
  end: () => unknown,
): () => void {
  return (source as Partial<Watchable<State>>)[WATCH]?.(next, end) ?? source.subscribe(next);
}

export function checkSource(caller: string, source: unknown): void {
  const { subscribe } = (source ?? {}) as Partial<StateSource<unknown>>;
  if (typeof subscribe !== 'function' || !('state' in (source as object))) {
    throw new TypeError(
      `${caller}: pass a bloc, or another source with a state, as in ${caller}(bloc, …).`,
    );
  }
}
