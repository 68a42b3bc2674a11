import type { Key } from '../core/token.js';
import type { Reactivity } from './changing.js';
import type { Provided, Scope } from './scope.js';

/** What a framework whose components set up only once must offer, while one is being set up. */
export interface Host {
  /** The scope of that component. */
  scope(): Scope;
  /** The provider of `key` as seen from `scope`. It throws if there is none. */
  readonly lookUp: <Value>(scope: Scope, key: Key<Value>) => Provided<Value>;
  onMount(callback: () => void): void;
  /**
   * Calls `leave` when the component's teardown begins. Calls its result when the clean-ups of the
   * component and its children have run, and all that goes with it has been told to leave.
   */
  onDestroy(leave: () => () => void): void;
  readonly reactivity: Reactivity;
  /**
   * Runs `work` so that the watchers and effects that it starts belong to no component, whichever is
   * being set up. They last until the function beside the result is called.
   */
  readonly apart?: (<Result>(work: () => Result) => readonly [Result, () => void]) | undefined;
  /** Makes what ends in the rest of the component, and below it, end before `provided` does. */
  readonly enclose?: (provided: Provided) => void;
  /** Hears of a bloc's ending, which is a promise if the bloc has work to finish. */
  readonly finishing?: ((ending: unknown) => void) | undefined;
  /** Whether a component may be dropped, with no clean-up, before it has mounted. */
  readonly drops?: boolean;
  /** How long a component may stay on after the one that replaces it has mounted, in ms. */
  readonly lingers?: number;
}
