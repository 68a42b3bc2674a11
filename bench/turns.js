// Runs in the engine that is measured, so it imports nothing.

const ROUND_MS = 2;
const WARM_UP_ROUNDS = 30;
const LEAST_ROUNDS = 7;

/** Nanoseconds for each operation. A round checks its own result. */
async function time({ round, count }) {
  const start = performance.now();
  await round(count);
  return ((performance.now() - start) * 1e6) / count;
}

/** Gives an entrant without a fixed `size` as many operations as fill a round. */
async function warmUp(entrant) {
  if (entrant.size) return time(Object.assign(entrant, { count: entrant.size }));
  entrant.count = 1;
  for (let n = 0; n < WARM_UP_ROUNDS; n++) {
    const fitting = (ROUND_MS * 1e6) / (await time(entrant));
    entrant.count = Math.ceil(Math.min(fitting, entrant.count * 4));
  }
}

/**
 * Lets the libraries take turns in short rounds, so that a slow spell of the machine hits all alike.
 * Each gets its own copy of `script`: shared code would be compiled for a mix that no app has.
 * Returns each library's times, round by round.
 */
export async function takeTurns({ script, name, libraries, seconds }) {
  const entrants = [];
  for (const library of libraries) {
    const copy = new Function('window', `${script}\nreturn lib; // ${library}`)(globalThis);
    entrants.push({ ...(await copy[name].prepare(library)), times: [] });
  }
  // Twice, since one library's start can undo what the engine assumed for another.
  for (const entrant of [...entrants, ...entrants]) await warmUp(entrant);
  const end = performance.now() + seconds * 1000;
  for (let round = 0; round < LEAST_ROUNDS || performance.now() < end; round++) {
    for (const entrant of round % 2 ? entrants : entrants.toReversed())
      entrant.times.push(await time(entrant));
  }
  return entrants.map(({ times }) => times);
}
