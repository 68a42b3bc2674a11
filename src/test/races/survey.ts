import type { Guide } from './play.js';
import type { Move } from './move.js';
import { seeded } from './sample.js';

/** About this many runs are needed for each order that is left after skipping. */
const RUNS_PER_ORDER = 2;

/**
 * Estimates how many orders there are from a few even walks, as Knuth did for search trees: each
 * stands for the product of the choices that it had. The seed is fixed, so that a test which is
 * small enough for a proof always is.
 */
export class Survey {
  walks = 0;
  readonly #random = seeded(1);
  #all = 0;
  #distinct = 0;

  /** The runs that it takes to play every order. */
  get runsForAll(): number {
    return this.#all / this.walks;
  }

  /** The same, when those that cannot differ are skipped. */
  get runsSkipping(): number {
    return Math.min(this.runsForAll, (RUNS_PER_ORDER * this.#distinct) / this.walks);
  }

  /** Guides one walk, which counts if it comes to its end. */
  guide(): Guide {
    let choices = 1;
    let steps = 0;
    /** For each call, how many moves of the blocs came before its start, and before its answer. */
    const [from, to] = [new Map<Move['call'], number>(), new Map<Move['call'], number>()];
    const reached: Move['call'][] = [];
    return (moves) => {
      for (const { call } of moves) if (!from.has(call)) from.set(call, steps);
      const move = moves[Math.floor(this.#random() * moves.length)];
      if (!move) {
        const windows = reached.map((call) => [from.get(call) ?? 0, to.get(call) ?? steps]);
        this.walks++;
        this.#all += choices;
        this.#distinct += choices / interleavings(windows, steps);
        return undefined;
      }
      choices *= moves.length;
      if (move.kind === 'reach') reached.push(move.call);
      else if (!to.has(move.call)) to.set(move.call, steps++);
      else steps++;
      return move;
    };
  }
}

/** The ways to put moves, in this order and each within its window, between `steps` others. */
function interleavings(windows: readonly number[][], steps: number): number {
  let ways = Array.from({ length: steps + 1 }, (_, at): number => (at === 0 ? 1 : 0));
  for (const [from = 0, to = 0] of windows) {
    let sum = 0;
    ways = ways.map((count, at) => ((sum += count), at >= from && at <= to ? sum : 0));
  }
  return Math.max(
    1,
    ways.reduce((sum, count) => sum + count),
  );
}
