import { combineObservers } from '../core/combine-observers.js';
import { type BlocConfig, currentConfig, withOverrides } from '../core/config.js';
import { CONFIG } from '../core/internal.js';
import type { AnyBloc, BlocObserver } from '../core/observer.js';

export const isBloc = (value: unknown): value is AnyBloc =>
  !!(value as Partial<AnyBloc> | undefined)?.[CONFIG];

/**
 * Runs `build` so that `observer` hears its blocs besides their own, without touching the app's
 * configuration. It is synchronous, so that the caller can subscribe before any handler goes on.
 * `adopt` makes it hear a bloc that was built earlier, or under overrides of its own.
 */
export function observeBuild(
  build: () => unknown,
  observer: BlocObserver,
  extra?: BlocConfig,
): [built: unknown, adopt: (bloc: AnyBloc) => void] {
  const outer = currentConfig().observer;
  const combined = outer ? combineObservers(outer, observer) : observer;
  const adopt = (bloc: AnyBloc): void => {
    const config = bloc[CONFIG];
    if (config.observer === combined) return;
    bloc[CONFIG] = { ...config, observer: combineObservers(config.observer, observer) };
  };
  return [withOverrides({ ...extra, observer: combined }, build), adopt];
}
