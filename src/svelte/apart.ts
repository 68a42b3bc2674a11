import { isTracking, toStore, untrack } from '../peers/svelte.js';
import { noop } from '../scope/replaced.js';

/**
 * Runs `work` in an effect root of its own. `$effect.root` takes the compiler, but a store that is
 * made from a getter runs that getter in one, for as long as it has a subscriber.
 */
export function apart<Result>(work: () => Result): [Result, () => void] {
  let finish: (() => Result) | undefined;
  const run = (): void => {
    if (finish || !isTracking()) return;
    try {
      const result = untrack(work);
      finish = () => result;
    } catch (error) {
      // Not from inside the effect, which would take it to the nearest boundary.
      finish = () => {
        stop();
        throw error;
      };
    }
  };
  const stop = untrack(() => toStore(run).subscribe(noop));
  // A server has no effects.
  return [(finish ?? work)(), stop];
}
