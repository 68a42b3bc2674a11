import { findMockClock, type MockClock } from './mock-clocks.js';
import { areTimersSwapped, fakeClock } from './time.js';

type Fields = Record<string, (...args: never[]) => unknown>;
type Callback = (...args: unknown[]) => unknown;

/** With no timer in sight, each step is this share of the way so far, in case one is out of sight. */
const BLIND_SHARE = 1 / 64;
const LONGEST_BLIND_MS = 2 ** 32;

/**
 * Moves the runner's fake timers on, one timer at a time. Jasmine's and `node:test`'s can only tick
 * by an amount, so until `release` their timers are noted here, to know how far the next one is.
 */
export class FakeTimers {
  readonly #due = new Map<unknown, number>();
  readonly #restores: (() => void)[] = [];
  #clock: MockClock | undefined;
  #known: unknown;
  #now = 0;
  #blindMs = 0;

  /** Whether the test runs on fake time. */
  get areOn(): boolean {
    this.notice();
    return !!(fakeClock() ?? this.#clock);
  }

  /** Looks whether the test has turned mock timers on or off. */
  notice(): void {
    if (this.#known === setTimeout) return;
    this.release();
    this.#clock = areTimersSwapped() && !fakeClock() ? findMockClock() : undefined;
    if (this.#clock) this.#follow(this.#clock);
    this.#known = setTimeout;
  }

  /** Fires the next timer. False if there seems to be none. */
  next(): boolean {
    this.notice();
    const clock = fakeClock();
    // What these set off must be able to end before any time passes.
    if (clock?.jobs?.length) return (clock.runMicrotasks(), true);
    if (clock) return clock.countTimers() > 0 && (clock.next(), true);
    if (!this.#clock) return false;
    let first = Infinity;
    for (const due of this.#due.values()) first = Math.min(first, due - this.#now);
    const isSeen = first > 0 && first < Infinity;
    if (!isSeen && this.#blindMs > LONGEST_BLIND_MS) return (this.#clock.tick(1), false);
    // One that is due now may be just ahead, and must not bring on the one after it.
    const blind = first <= 0 && this.#blindMs === 0 ? 0 : Math.ceil(this.#blindMs * BLIND_SHARE);
    this.#blindMs = isSeen ? 0 : this.#blindMs + (blind || 1);
    this.#clock.tick(isSeen ? first : blind);
    return true;
  }

  /** Fires the timers that are due now, and moves no further. */
  fireDue(): void {
    (fakeClock() ?? this.#clock)?.tick(0);
  }

  release(): void {
    for (const restore of this.#restores.splice(0)) restore();
    this.#due.clear();
  }

  #follow(clock: MockClock): void {
    this.#wrap(clock, 'tick', (tick) => (ms: number = 1) => {
      const end = this.#now + ms;
      tick(ms);
      this.#now = end;
    });
    for (const name of ['setTimeout', 'setInterval']) {
      this.#wrap(
        globalThis,
        name,
        (start) =>
          (callback: Callback, delay = 0, ...args: unknown[]) => {
            const ms = Math.max(0, Number(delay) || 0);
            const fire = (...given: unknown[]): unknown => {
              this.#now = Math.max(this.#now, this.#due.get(handle) ?? 0);
              this.#blindMs = 0;
              if (name === 'setInterval') this.#due.set(handle, this.#now + Math.max(ms, 1));
              else this.#due.delete(handle);
              return callback(...given);
            };
            const handle = start(fire, delay, ...args);
            this.#due.set(handle, this.#now + ms);
            return handle;
          },
      );
    }
    for (const name of ['clearTimeout', 'clearInterval'])
      this.#wrap(
        globalThis,
        name,
        (clear) => (handle: unknown) => (this.#due.delete(handle), clear(handle)),
      );
  }

  #wrap(owner: object, key: string, around: (original: Callback) => Fields[string]): void {
    const fields = owner as Fields;
    const original = fields[key] as Callback;
    const wrapper = around(original.bind(owner));
    // Such as the member that `util.promisify` looks for, or those of a spy.
    fields[key] = Object.setPrototypeOf(wrapper, original) as Callback;
    this.#restores.push(() => fields[key] === wrapper && (fields[key] = original));
  }
}
