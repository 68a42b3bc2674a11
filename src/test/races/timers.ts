import type { Clock } from '../../core/clock.js';
import type { Move } from './move.js';
import type { Note } from './story.js';
import { type Timer, VirtualClock } from './virtual-clock.js';

/** From here on a plain timer is more likely an expiry or a ticker than a step of the work. */
const LONG_MS = 1000;

/** The timers of one run: the library's, and those that the code under test starts itself. */
export class Timers {
  /** For the blocs' configuration. */
  readonly clock: Clock;
  /** How many have been started. */
  started = 0;
  /** Whether the code under test has cleared a plain timer that had not fired. */
  hasCleared = false;
  /** While set, a new timer belongs to persistence, and fires when the step ends. */
  isHousekeeping = false;
  readonly #clock = new VirtualClock();
  readonly #note: (note: Note) => void;
  readonly #isQuiet: () => boolean;
  readonly #chores = new Set<() => void>();
  /** Long plain timers that have been set aside, as the functions that start them. */
  readonly #aside = new Set<() => void>();
  readonly #ofLibrary = new Set<Timer>();
  /** Timers that only tick over, as that of `bufferTime` does while no event comes. */
  readonly #idle = new Set<Timer>();
  #setsAside: () => boolean;

  /** `isQuiet` says whether the step under way has changed nothing, and no event waits. */
  constructor(note: (note: Note) => void, isQuiet: () => boolean, setsAside: () => boolean) {
    this.#note = note;
    this.#isQuiet = isQuiet;
    this.#setsAside = setsAside;
    const start: Clock = (ms, callback) => {
      const timer = this.#start(ms, callback);
      this.#ofLibrary.add(timer);
      return () => this.#clock.stop(timer);
    };
    this.clock = Object.assign(start, { now: () => this.#clock.now });
  }

  get now(): number {
    return this.#clock.now;
  }

  get hasAside(): boolean {
    return this.#aside.size > 0;
  }

  /** Stands in for `setTimeout`. Returns the cancel. */
  startPlain(ms: number, callback: () => void): () => void {
    let timer: Timer | undefined;
    const start = (): void => void (timer = this.#start(ms, callback));
    const chore = (): void => callback();
    if (this.isHousekeeping) this.#chores.add(chore);
    else if (ms >= LONG_MS && this.#setsAside()) this.#aside.add(start);
    else start();
    return () => {
      this.#chores.delete(chore);
      this.#aside.delete(start);
      if (!timer) return;
      this.hasCleared ||= this.#clock.timers.includes(timer);
      this.#clock.stop(timer);
    };
  }

  /** Starts the timers that were set aside, and sets no more aside. */
  resume(): void {
    this.#setsAside = () => false;
    for (const start of this.#aside) start();
    this.#aside.clear();
  }

  /** False if there were none. */
  doChores(): boolean {
    if (this.#chores.size === 0) return false;
    const chores = [...this.#chores];
    this.#chores.clear();
    for (const chore of chores) chore();
    return true;
  }

  /** Call it before each move that is not a timer's. */
  drift(): void {
    this.#idle.clear();
    this.#clock.drift();
  }

  listMoves(moves: Move[]): void {
    if (this.#clock.timers.every((timer) => this.#idle.has(timer))) return;
    for (const timer of this.#clock.candidates())
      moves.push({ id: `t${timer.id}`, kind: 'timer', play: () => this.#fire(timer) });
  }

  #start(ms: number, callback: () => void): Timer {
    this.started++;
    return this.#clock.start(ms, callback);
  }

  #fire(timer: Timer): void {
    const { now, started } = this;
    this.#clock.reach(timer);
    // If another was due earlier by the clock, it must have been started later than the clock says.
    const isPlain = this.now > now && this.#clock.timers.every(({ at }) => at >= timer.at);
    const words = isPlain ? `${this.now - now} ms pass` : `the timer of ${timer.ms} ms fires`;
    this.#note({ kind: 'time', words });
    timer.callback();
    if (!this.#ofLibrary.has(timer) || !this.#isQuiet()) return this.#idle.clear();
    for (const next of this.#clock.timers)
      if (next.id > started && next.ms === timer.ms) this.#idle.add(next);
  }
}
