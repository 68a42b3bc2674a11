export interface Timer {
  readonly id: number;
  readonly ms: number;
  /** When it is due, if every step so far came as early as it could. */
  readonly at: number;
  readonly callback: () => void;
}

/** Bounds are whole numbers of these parts of a millisecond, so that "before" is "by at least 1". */
const PARTS = 16;

type Row = number[];

/**
 * Timers that fire only when told to. An event or an answer can come at any moment between two
 * timers, so which timer is next is not always fixed. The clock keeps what is known of their
 * distances, and offers each timer that some timing puts first.
 */
export class VirtualClock {
  now = 0;
  /** Oldest first. */
  readonly timers: Timer[] = [];
  /** `[i][j]` is the most that moment i can be after moment j. 0 is now, and the timers follow. */
  readonly #bounds: Row[] = [[0]];
  #started = 0;

  start(ms: number, callback: () => void): Timer {
    const timer = { id: ++this.#started, ms, at: this.now + ms, callback };
    const parts = Math.ceil(ms * PARTS);
    const added = [...this.#row(0).map((bound) => bound + parts), 0];
    for (const row of this.#bounds) row.push((row[0] as number) - parts);
    this.#bounds.push(added);
    this.timers.push(timer);
    return timer;
  }

  stop(timer: Timer): void {
    const index = this.timers.indexOf(timer) + 1;
    if (!index) return;
    this.timers.splice(index - 1, 1);
    this.#bounds.splice(index, 1);
    for (const row of this.#bounds) row.splice(index, 1);
  }

  /** Lets any time go by, up to the next timer. */
  drift(): void {
    const now = this.#row(0);
    for (let j = 1; j < now.length; j++) {
      now[j] = Infinity;
      for (let k = 1; k < now.length; k++) now[j] = Math.min(now[j] as number, this.#bound(k, j));
    }
  }

  /** The timers that can be the next to fire. */
  candidates(): Timer[] {
    return this.timers.filter((_, x) =>
      this.timers.every((_, y) => this.#bound(y + 1, x + 1) >= lead(x, y)),
    );
  }

  /** Moves on to one of the candidates, and takes it off the clock. The caller calls it. */
  reach(timer: Timer): void {
    const x = this.timers.indexOf(timer) + 1;
    const fired = this.#row(x);
    const tighten = (row: Row, via: number, distance: number): void =>
      row.forEach((bound, j) => (row[j] = Math.min(bound, distance + this.#bound(via, j))));
    for (let y = 1; y < fired.length; y++) tighten(fired, y, -lead(x, y));
    for (const row of this.#bounds) tighten(row, x, row[x] as number);
    this.#bounds[0] = [...fired];
    for (const row of this.#bounds) row[0] = row[x] as number;
    this.stop(timer);
    this.now = Math.max(this.now, timer.at);
  }

  #row(i: number): Row {
    return this.#bounds[i] as Row;
  }

  #bound(i: number, j: number): number {
    return this.#row(i)[j] as number;
  }
}

/** How far timer x must be ahead of y to fire first. Of two that are due together, the older does. */
const lead = (x: number, y: number): number => (y < x ? 1 : 0);
