import { seeded } from './sample.js';

/** Other times and random numbers than the real ones, to see whether they matter to a run. */
export interface Skew {
  /** Milliseconds since the search began, for each reading of the time. */
  elapsed(): number;
  random(): number;
}

const YEAR_MS = 365.3 * 24 * 3600 * 1000;
/** After this many draws the numbers are spread again, for code that draws until one is new. */
const EXTREME_DRAWS = 100;

/** Skews 0 and 1 are the extremes. The others are spread between them. */
export function skewOf(index: number): Skew {
  const random = seeded(index);
  let draws = 0;
  let elapsed = index === 0 ? -20 * YEAR_MS : index === 1 ? 0 : random() * YEAR_MS;
  return {
    elapsed() {
      const step = index === 0 ? YEAR_MS / 300 : index === 1 ? YEAR_MS : 10 ** (9 * random());
      return Math.round((elapsed = Math.min(elapsed + step, 1000 * YEAR_MS)));
    },
    random() {
      if (index > 1 || ++draws > EXTREME_DRAWS) return random();
      const little = (1 + random()) * 1e-9;
      return index === 0 ? little : 1 - little;
    },
  };
}
