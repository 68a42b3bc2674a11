import type { Clock } from '../core/clock.js';

/** Timers that fire, earliest first, only when told to. */
export class VirtualClock {
  readonly #timers = new Set<{ at: number; callback: () => void }>();
  #now = 0;

  get isPending(): boolean {
    return this.#timers.size > 0;
  }

  readonly start: Clock = (ms, callback) => {
    const timer = { at: this.#now + ms, callback };
    this.#timers.add(timer);
    return () => void this.#timers.delete(timer);
  };

  /** Moves on to the next timer, if there is one, and says how far before it fires. */
  fireNext(announce: (ms: number) => void): void {
    const [timer] = [...this.#timers].sort((a, b) => a.at - b.at);
    if (!timer) return;
    this.#timers.delete(timer);
    announce(timer.at - this.#now);
    this.#now = timer.at;
    timer.callback();
  }
}
