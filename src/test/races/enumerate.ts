import type { Move } from './move.js';
import { mix, type Plan, type Run } from './run.js';
import { DIFFERS, type Search } from './search.js';

/** A point on the present path, with the branch that is being followed from it. */
interface Fork {
  readonly digest: number;
  readonly width: number;
  branch: number;
}

export interface Walk {
  /** Whether to skip orders that differ only in how moves of the fakes and of the blocs interleave. */
  readonly skips: boolean;
  /** Narrows the moves. With none left, the run is given up. */
  readonly allow?: (moves: readonly Move[], run: Run) => readonly Move[];
}

/**
 * Goes through the orders of a plan, depth first, with fresh blocs for each.
 *
 * A fake that only talks through its arguments and its answer cannot tell what the blocs do while
 * a call is on its way, nor can they tell what it does. So two paths with the same moves of the
 * blocs, and the same moves of the fakes, lead to the same point. When skipping, each such point is
 * branched from once. Every way into it is still played, to the end, and must show the same: if
 * one does not, the two sides share something, and nothing is skipped from then on.
 */
export class Orders {
  /** True once every order has been played. */
  isComplete = false;
  readonly #search: Search;
  readonly #plan: Plan;
  readonly #walk: Walk;
  readonly #forks: Fork[] = [];
  readonly #points = new Map<string, number>();
  #revision: number;

  constructor(search: Search, plan: Plan, walk: Walk) {
    this.#search = search;
    this.#plan = plan;
    this.#walk = walk;
    this.#revision = search.lessons.revision;
  }

  /** Plays the next order. Nothing if there is none, or if the orders cannot be told apart. */
  async next(): Promise<Run | undefined> {
    const { lessons } = this.#search;
    if (this.isComplete || lessons.unrepeatable) return undefined;
    const forks = this.#forks;
    if (this.#revision !== lessons.revision) this.#restart();
    const skips = this.#walk.skips && !lessons.isEntangled;
    let [ofBlocs, ofFakes] = ['', ''];
    let isKnown = false;
    let depth = 0;

    const run = await this.#search.play(this.#plan, (all, run) => {
      const digest = all.reduce((sum, { id }) => mix(sum, id), run.digest);
      let fork = forks[depth];
      if (fork && fork.digest !== digest) {
        const isExplained = this.#revision !== lessons.revision || lessons.isUncontrolled;
        if (!isExplained) lessons.unrepeatable ??= DIFFERS;
        return undefined;
      }
      const moves = this.#walk.allow?.(all, run) ?? all;
      if (!fork && skips) {
        const point = `${ofBlocs}|${ofFakes}`;
        const before = this.#points.get(point);
        const sight = mix(digest, this.#search.fingerprint(run.cast.extras));
        if (before === undefined) this.#points.set(point, sight);
        else if (before === sight) isKnown = true;
        else lessons.isEntangled = true;
      }
      if (!fork && !isKnown) forks.push((fork = { digest, width: moves.length, branch: 0 }));
      const move = moves[fork?.branch ?? 0];
      if (move) depth++;
      if (skips && move?.kind === 'reach') ofFakes += move.id;
      else if (skips) ofBlocs += move?.id;
      return move;
    });

    forks.length = Math.min(forks.length, depth);
    for (let last; (last = forks[forks.length - 1]) && ++last.branch >= last.width;) forks.pop();
    this.isComplete =
      forks.length === 0 && this.#revision === lessons.revision && !lessons.unrepeatable;
    return run;
  }

  #restart(): void {
    this.#revision = this.#search.lessons.revision;
    this.#forks.length = 0;
    this.#points.clear();
  }
}
