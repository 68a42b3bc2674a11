import { onMount } from 'svelte';
import { unrestoredStates } from '../core/state/server-state.js';
import type { StateSource } from '../core/state/source.js';
import { currentTree, mayBeHydrating, type Tree } from './hydration.js';

/**
 * Shows the server's state for as long as one reader may be hydrating, since Svelte then leaves
 * `src` and `{@html}` as the server wrote them, and updates them only on a later change.
 */
export class FirstRender {
  readonly #tree: Tree | undefined;
  readonly #hasComponent: boolean;
  readonly #whenOver = new Set<() => void>();
  #phase: 'unread' | 'hydrating' | 'over' = 'unread';

  constructor() {
    try {
      this.#tree = currentTree();
      onMount(this.#end);
      this.#hasComponent = true;
    } catch {
      // Made in a module, though a template may read it.
      this.#hasComponent = false;
    }
  }

  get isOver(): boolean {
    return this.#phase === 'over';
  }

  /** The state to render. If it is the server's, `refresh` is called when that has to go. */
  stateOf<State>(source: StateSource<State>, refresh: () => void): State {
    const unrestored = unrestoredStates.get(source) as (() => State) | undefined;
    if (!unrestored || this.isOver) return source.state;
    if (this.#phase === 'unread') {
      this.#phase = mayBeHydrating(this.#tree) ? 'hydrating' : 'over';
      if (this.isOver) return source.state;
      if (!this.#hasComponent) void Promise.resolve().then(this.#end);
    }
    this.#whenOver.add(refresh);
    return unrestored();
  }

  readonly #end = (): void => {
    this.#phase = 'over';
    for (const refresh of this.#whenOver) refresh();
    this.#whenOver.clear();
  };
}
