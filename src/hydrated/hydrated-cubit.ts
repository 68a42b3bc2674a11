import { Cubit } from '../core/state/cubit.js';
import { hydrate } from './hydrate.js';
import type { HydrateOptions, Persistence } from './options.js';

/** A Cubit whose state survives a reload. */
export abstract class HydratedCubit<State, Effect = never>
  extends Cubit<State, Effect>
  implements Persistence
{
  readonly #persistence: Persistence;
  /** Resolves once the first read is over, whether or not it found a state. */
  readonly hydrated: Promise<void>;

  constructor(initialState: State, options: HydrateOptions<State>) {
    super(initialState);
    this.#persistence = hydrate(this, options);
    this.hydrated = this.#persistence.hydrated;
  }

  /** Resolves once the current state is stored. Rejects with a `HydrationError` if it is not. */
  flush(): Promise<void> {
    return this.#persistence.flush();
  }

  /**
   * Removes the stored entry. The state stays, and the next change is stored again. With `sync`,
   * the other tabs return to their initial state.
   */
  clear(): Promise<void> {
    return this.#persistence.clear();
  }
}
