import { checkOptions as warnOfStray } from '../../core/check-options.js';
import { preview } from '../../inspect/preview.js';
import { toDiagram } from './diagram.js';
import * as doubts from './doubts.js';
import { explore } from './explore.js';
import { OneAtATime } from './one-at-a-time.js';
import type { FindRacesOptions } from './options.js';
import { RaceError } from './race-error.js';
import type { Run } from './run.js';
import { seeded } from './sample.js';
import { Search } from './search.js';
import { playPlainly, shrink } from './shrink.js';
import { StuckEntries } from './stuck-entries.js';
import { Turns } from './turns.js';

const OPTIONS = 'build events invariant failures exhaustive runs seed signal'.split(' ');

/**
 * Plays events against fresh blocs in every order in which calls can reach their fakes, answers
 * can arrive and timers can fire, or in a sample if there are too many. Rejects with a `RaceError`
 * that tells the shortest order which breaks the invariant or, without one, ends in a state that the
 * events do not give one at a time.
 *
 * @example
 * ```ts
 * await findRaces({
 *   build: (defer) => new CityCubit({ get: defer('get', (city: string) => ({ city })) }),
 *   events: [(cubit) => cubit.load('Oslo'), (cubit) => cubit.load('Rome')],
 *   exhaustive: true,
 * });
 * ```
 */
export async function findRaces<Bloc extends object>(
  options: FindRacesOptions<Bloc>,
): Promise<void> {
  const given = checkOptions(options as unknown as FindRacesOptions<object>);
  const turns = new Turns();
  try {
    await turns.next();
    await search(given, turns);
  } finally {
    turns.end();
  }
}

async function search(options: FindRacesOptions<object>, turns: Turns): Promise<void> {
  const { invariant, exhaustive, seed = Math.floor(Math.random() * 2 ** 31) } = options;
  const search = new Search(options, turns);
  await search.surroundings.calibrate();
  const rule = new OneAtATime(search);
  const stuck = new StuckEntries(search);
  const judge = async (run: Run): Promise<void> => {
    if (run.leftOpen.size > 0) await stuck.judge(run);
    if (!invariant) await rule.judge(run);
  };
  const random = seeded(seed);
  const { failed, doubt, hasSettled } = await explore(search, judge, random);

  if (failed) {
    const plain =
      failed.violation?.kind === 'hang' && (await playPlainly(search, failed.plan.script));
    if (plain && plain.violation?.kind === 'hang') throw new Error(doubts.HANGS);
    throw await report(search, await shrink(search, failed, judge, random), judge, seed);
  }
  const { unrepeatable, isEndless, hasLeftTimers, falsy } = search.lessons;
  if (doubt && (exhaustive || (!invariant && (unrepeatable || isEndless)))) throw new Error(doubt);
  const unjudged = rule.opaque ? doubts.opaque(rule.opaque) : rule.isInDoubt && doubts.UNJUDGED;
  if (unjudged && exhaustive) throw new Error(unjudged);
  if (unjudged) console.warn(unjudged);
  if (hasLeftTimers) console.warn(doubts.LEFT_TIMERS);
  if (falsy) console.warn(doubts.falsy(preview(falsy[0])));
  if (unrepeatable) console.warn(`${doubt} No race was found in a sample.`);
  if (!hasSettled) console.warn(doubts.NEVER_SETTLED);
}

async function report(
  search: Search,
  shortest: Run,
  judge: (run: Run) => Promise<void>,
  seed: number,
): Promise<RaceError> {
  const told = await search.replay(shortest, { isTold: true });
  await judge(told);
  const { events, story, violation, cast } = told.violation ? told : shortest;
  const { lines } = story;
  const texts = lines.map(({ text }) => text);
  return new RaceError(events, texts, seed, violation?.cause, toDiagram(cast.title, lines));
}

function checkOptions(options: FindRacesOptions<object>): FindRacesOptions<object> {
  const { build, events, runs = 1, invariant, failures } = options ?? {};
  if (!events?.length || !(runs >= 1))
    throw new TypeError('findRaces needs at least one event and one run.');
  if (typeof build !== 'function')
    throw new TypeError('findRaces needs build, as in build: (defer) => new X(…).');
  if (invariant !== undefined && typeof invariant !== 'function')
    throw new TypeError('findRaces: invariant is a function, as in (state) => state.total >= 0.');
  if (!['undefined', 'boolean', 'function'].includes(typeof failures))
    throw new TypeError('findRaces: failures is true, or a function from a call to its error.');
  warnOfStray('findRaces', options, OPTIONS);
  return { ...options, events: [...events] };
}
