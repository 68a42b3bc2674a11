import { combineObservers } from '../core/combine-observers.js';
import { type BlocConfig, currentConfig, withOverrides } from '../core/config.js';
import { CONFIG } from '../core/internal.js';
import type { AnyBloc, BlocObserver } from '../core/observer.js';

/**
 * Builds a bloc that `observer` hears besides its own, without touching the app's configuration.
 * It is synchronous, so that the caller can subscribe before any handler goes on.
 */
export function buildObserved<Bloc extends AnyBloc>(
  build: () => Bloc,
  observer: BlocObserver,
  extra?: BlocConfig,
): Bloc {
  const combined = combineObservers(currentConfig().observer, observer);
  const bloc = withOverrides({ ...extra, observer: combined }, build);
  const config = (bloc as Partial<AnyBloc> | undefined)?.[CONFIG];
  if (!config) {
    throw new TypeError(
      'build must return a Cubit or a Bloc, as in build: () => new X(). Do async work in setUp.',
    );
  }
  // It was built earlier, or under overrides of its own.
  if (config.observer !== combined) {
    bloc[CONFIG] = { ...config, observer: combineObservers(config.observer, observer) };
  }
  return bloc;
}
