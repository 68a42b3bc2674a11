import { Orders } from './enumerate.js';
import type { Move } from './move.js';
import type { Run } from './run.js';
import { randomGuide } from './sample.js';
import type { Search } from './search.js';

/** In steps: for all of the shrinking, for one try with fewer events, and for the last search. */
const BUDGET = 60_000;
const TRY_BUDGET = 1500;
const LAST_BUDGET = 20_000;
/** A bloc that takes real time gets a smaller share. */
const SLOW_SHARE = 1 / 30;

const lengthOf = (run: Run): number => run.story.notes.length;

/** Plays the events one at a time, with nothing failing. */
export const playPlainly = (search: Search, script: readonly number[]): Promise<Run> =>
  search.play({ script, isSerial: true }, ([first]) => first);

/** Looks for the same fault with fewer events, and then for the shortest story of it. */
export async function shrink(
  search: Search,
  found: Run,
  judge: (run: Run) => Promise<void>,
  random: () => number,
): Promise<Run> {
  const { lessons } = search;
  const share = lessons.isSlow || lessons.isUncontrolled ? SLOW_SHARE : 1;
  const end = search.steps + BUDGET * share;
  let best = found;

  const consider = async (run: Run, winsTies: boolean): Promise<boolean> => {
    await judge(run);
    if (run.violation?.kind !== found.violation?.kind) return false;
    const gain = best.events.length - run.events.length || lengthOf(best) - lengthOf(run);
    if (gain < 0 || (gain === 0 && !winsTies)) return false;
    best = run;
    return true;
  };

  const explore = async (script: readonly number[], budget: number): Promise<void> => {
    // The first of the shortest in a fixed order wins, so that the story does not depend on the seed.
    let winsTies = script === best.plan.script;
    const allow = (moves: readonly Move[], run: Run): readonly Move[] =>
      run.events.length >= best.events.length && lengthOf(run) > lengthOf(best) ? [] : moves;
    const third = (): number => search.steps + (budget * share) / 3;
    for (const skips of [false, true]) {
      const orders = new Orders(search, { script }, { skips, allow });
      for (let run, stop = third(); search.steps < stop && (run = await orders.next());)
        if (await consider(run, winsTies)) winsTies = false;
      if (orders.isComplete) return;
    }
    for (const stop = third(); search.steps < stop;) {
      const { steps } = search;
      await consider(await search.play({ script }, randomGuide(random)), false);
      if (search.steps === steps) return;
    }
  };

  const tried = new Set<string>();
  const attempt = async (script: readonly number[]): Promise<void> => {
    if (script.length === 0 || tried.has(script.join())) return;
    tried.add(script.join());
    // What fails even one at a time lacks an event that it needs, and is another fault.
    if (!(await playPlainly(search, script)).violation) await explore(script, TRY_BUDGET);
  };
  const played = (): readonly number[] => best.plan.script.slice(0, best.events.length);

  for (let size = played().length >> 1; size >= 1; size >>= 1) {
    for (let at = played().length - size; at >= 0 && search.steps < end; at -= size)
      await attempt(played().filter((_, index) => index < at || index >= at + size));
  }
  for (let size = 1; size <= best.events.length; size++) {
    for (const script of subsets(found.plan.script, size)) {
      if (search.steps >= end) break;
      await attempt(script);
    }
  }
  await explore(best.plan.script, LAST_BUDGET);
  return best;
}

function* subsets(items: readonly number[], size: number): Generator<number[]> {
  if (size === 0) return void (yield []);
  for (let at = 0; at + size <= items.length; at++)
    for (const rest of subsets(items.slice(at + 1), size - 1)) yield [items[at] as number, ...rest];
}
