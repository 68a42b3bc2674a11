import type { AnyBloc } from '../core/observer.js';
import { loadFastCheck } from '../peers/fast-check.js';
import { RaceError } from './race-error.js';
import type { FindRacesOptions } from './race-options.js';
import { playOrder, type Violation } from './race-run.js';

/**
 * Adds events to a Bloc while its async dependencies answer, and its debounce and throttle timers
 * fire, in many orders. Resolves if the invariant holds in all of them. Otherwise it rejects with a
 * `RaceError` that tells the smallest failing order it found. It needs the `fast-check` package.
 */
export async function findRaces<Bloc extends AnyBloc & { add(event: never): void }>(
  options: FindRacesOptions<Bloc>,
): Promise<void> {
  const { events, runs = 200, seed = Math.floor(Math.random() * 2 ** 31) } = options;
  if (!events?.length || !(runs >= 1))
    throw new TypeError('findRaces needs at least one event and one run.');
  const fc = await loadFastCheck();

  const search = async (minLength: number, maxLength: number): Promise<Violation | undefined> => {
    let found: Violation | undefined;
    const scripts = fc.subarray([...events], { minLength, maxLength });
    const property = fc.asyncProperty(scripts, fc.scheduler(), async (script, scheduler) => {
      found = await playOrder(options, script, scheduler);
      return !found;
    });
    const result = await fc.check(property, { seed, numRuns: runs, endOnFailure: true });
    // A failure without a violation is `build` throwing or a handler hanging.
    if (result.failed && !found) throw result.errorInstance;
    return found;
  };

  let smallest = (await search(events.length, events.length)) ?? (await search(1, events.length));
  if (!smallest) return;
  // fast-check cannot shrink a schedule, so each smaller size gets a search of its own.
  for (let size = 1; size <= smallest.events.length; size++) {
    const found = await search(size, size);
    if (!found) continue;
    if (found.events.length < smallest.events.length || found.story.length < smallest.story.length)
      smallest = found;
    break;
  }
  throw new RaceError(smallest.events, smallest.story, seed, smallest.cause);
}
