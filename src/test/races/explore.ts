import * as doubts from './doubts.js';
import { Orders } from './enumerate.js';
import type { Run } from './run.js';
import { randomGuide } from './sample.js';
import type { Search } from './search.js';
import { Survey } from './survey.js';

const SAMPLE = 200;
const FEW_ENOUGH = 2000;
const PROOF_LIMIT = 100_000;
/** Up to this many orders, none is skipped, and so nothing is assumed about the fakes. */
const PLAY_ALL = 5000;
const WALKS = 100;
const LEAST_WALKS = 10;

/** How a search ended: with a run that failed, or with what keeps its pass from being a proof. */
export interface Finding {
  readonly failed?: Run;
  readonly doubt?: string;
  /** Whether any order came to rest. */
  readonly hasSettled?: boolean;
}

/** Plays every order if there are few enough, and a sample otherwise. */
export async function explore(
  search: Search,
  judge: (run: Run) => Promise<void>,
  random: () => number,
): Promise<Finding> {
  const { options, lessons } = search;
  const { events, exhaustive, runs, invariant } = options;
  const plan = { script: events.map((_, index) => index) };
  let hasSettled = false;
  const fails = async (run: Run): Promise<boolean> => {
    await judge(run);
    hasSettled ||= !!run.final;
    return !!run.violation;
  };
  const obstacle = (): string | undefined => {
    if (lessons.unrepeatable) return doubts.unrepeatable(lessons.unrepeatable);
    if (lessons.isEndless) return doubts.endless(!!exhaustive);
    return lessons.isUncontrolled ? doubts.UNCONTROLLED : undefined;
  };

  const survey = new Survey();
  const walks = exhaustive ? WALKS : Math.min(runs ?? WALKS, WALKS);
  for (let walk = 0; walk < walks && !obstacle(); walk++) {
    if (walk >= LEAST_WALKS && survey.runsForAll < WALKS) break;
    const run = await search.play(plan, survey.guide());
    if (await fails(run)) return { failed: run };
  }

  const limit = exhaustive
    ? Math.max(runs ?? 0, PROOF_LIMIT)
    : (runs ?? (lessons.isSlow ? SAMPLE : FEW_ENOUGH));
  const skips = survey.runsForAll > Math.min(Math.max(PLAY_ALL, runs ?? 0), limit);
  const estimate = (): number => (lessons.isEntangled ? survey.runsForAll : survey.runsSkipping);
  const orders = new Orders(search, plan, { skips });
  // The estimate may be low, and it would be a waste to stop just short of the end.
  for (let count = 0; count < 2 * limit && estimate() <= limit && !obstacle(); count++) {
    const run = await orders.next();
    if (!run) break;
    if (await fails(run)) return { failed: run };
  }
  // Skipping assumes that fakes and blocs share nothing but calls. A sample puts that to the test.
  const isAssumed = exhaustive && skips && !lessons.isEntangled;
  if (orders.isComplete && !obstacle() && !isAssumed) return { hasSettled };

  const { revision } = lessons;
  const sample = exhaustive ? 5 * SAMPLE : (runs ?? SAMPLE);
  for (let count = 0; count < (exhaustive && obstacle() ? SAMPLE / 4 : sample); count++) {
    if (!invariant && (lessons.unrepeatable || lessons.isEndless)) break;
    const run = await search.play(plan, randomGuide(random));
    if (await fails(run)) return { failed: run };
  }
  if (orders.isComplete && !obstacle() && lessons.revision === revision) return { hasSettled };
  return { hasSettled, doubt: obstacle() ?? doubts.tooMany(estimate(), limit, lessons) };
}
