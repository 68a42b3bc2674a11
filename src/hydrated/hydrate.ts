import type { BlocBase } from '../core/state/bloc-base.js';
import { CONFIG } from '../core/internal.js';
import { addPlugin } from '../core/state/plugins.js';
import { unrestoredStates } from '../core/state/server-state.js';
import { checkOptions, type HydrateOptions, type Persistence } from './options.js';
import { Persistor } from './persistor.js';
import { chooseStorage } from './storages/choose.js';

/**
 * Restores a bloc's state and stores each change. Call it in the constructor, before any emit.
 * `HydratedCubit` and `HydratedBloc` do; call it yourself to combine it with `replay`.
 */
export function hydrate<State>(
  bloc: BlocBase<State, unknown>,
  options: HydrateOptions<NoInfer<State>>,
): Persistence {
  checkOptions(options ?? {});
  const initial = bloc.state;
  unrestoredStates.set(bloc, () => initial);
  const storage = chooseStorage(options.storage ?? bloc[CONFIG].storage);
  const persistor = new Persistor(bloc, storage, options);
  addPlugin(bloc, persistor);
  return {
    hydrated: persistor.start(),
    flush: () => persistor.flush(),
    clear: () => persistor.clear(),
  };
}
