import type { BlocBase } from '../core/state/bloc-base.js';
import { handovers } from '../core/state/handovers.js';
import { addPlugin } from '../core/state/plugins.js';
import { unrestoredStates } from '../core/state/server-state.js';
import { checkOptions } from './checks.js';
import type { HydrateOptions, Persistence } from './options.js';
import { Persistor } from './persistor.js';

// A WeakMap's value that reaches the bloc keeps it and its state until a full collection. A closure
// made in `hydrate` would.
const constant = (value: unknown) => () => value;

/**
 * Restores a bloc's state and stores each change. Call it in the constructor, before any emit.
 * `HydratedCubit` and `HydratedBloc` do; call it yourself to combine it with `replay`.
 */
export function hydrate<State>(
  bloc: BlocBase<State, unknown>,
  options: HydrateOptions<NoInfer<State>>,
): Persistence {
  const initial = bloc.state;
  checkOptions(options ?? {}, initial);
  unrestoredStates.set(bloc, constant(initial));
  const persistor = new Persistor(bloc, options);
  addPlugin(bloc, persistor);
  handovers.set(bloc, () => persistor.awaitHandover());
  return {
    hydrated: persistor.start(),
    flush: () => persistor.flush(),
    clear: () => persistor.clear(),
  };
}
