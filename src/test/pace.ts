import { FakeTimers } from './fake-timers.js';
import { RealWork } from './real-work.js';
import { Deadline, realSleep, turn, within } from './time.js';

/** The share of the timeout for which real work can hold fake time still. */
const HOLD_SHARE = 3 / 4;
/** Where real work cannot be seen, `act` gets this long to go on before fake time moves for it. */
const GRACE_MS = 150;

/** The waits of one `blocTest`. They move fake time on, and end with an error at its timeout. */
export class Pace {
  readonly #timers = new FakeTimers();
  readonly #work: RealWork;
  readonly #timeout: number;
  #deadline: Deadline | undefined;
  #hold: Deadline | undefined;
  #hasStirred = true;

  constructor(timeout: number) {
    this.#timeout = timeout;
    this.#work = new RealWork(timeout * HOLD_SHARE);
  }

  /** Runs `setUp`, `build` or `act`, whose real work is what `act` may wait for. */
  watch<Result>(part: () => Result): Result {
    this.#timers.notice();
    return this.#work.watch(part);
  }

  /** Starts the timeout, which leaves out a `wait` of `extraMs` if that takes real time. */
  begin(extraMs: number): void {
    this.#deadline = new Deadline(this.#timeout + (this.#timers.areOn ? 0 : extraMs));
    this.#hold = new Deadline(this.#timeout * HOLD_SHARE);
  }

  /** Says that `act` has gone on. */
  stir(): void {
    this.#hasStirred = true;
  }

  /**
   * Awaits `act`. While real work is under way, that is what it waits for, and fake time stands
   * still. Otherwise only a fake timer can end its wait, and they fire one by one until one does.
   */
  async act(acting: Promise<unknown>): Promise<void> {
    const isOver = settledness(acting);
    for (await turn(); !isOver(); await turn()) {
      this.#check();
      if (!this.#timers.areOn) await realSleep(1);
      else if (!this.#work.canTell && this.#hasStirred && !this.#hold?.hasPassed) {
        this.#hasStirred = false;
        await within(GRACE_MS, isOver);
      } else await this.#step();
    }
  }

  /** Waits until `done`. */
  async until(done: () => boolean): Promise<void> {
    for (await turn(); !done(); await turn()) {
      this.#check();
      await this.#step();
    }
  }

  /** Awaits a promise, which may be waiting for a fake timer. */
  async complete(promise: Promise<unknown>): Promise<void> {
    await this.until(settledness(promise));
    await promise;
  }

  /** Waits `ms` of the test's time, fake or real. */
  async sleep(ms: number): Promise<void> {
    this.#timers.notice();
    let isOver = false;
    const timer = setTimeout(() => (isOver = true), ms);
    await this.until(() => isOver).finally(() => clearTimeout(timer));
    // Those that were set later for the same moment.
    this.#work.watch(() => this.#timers.fireDue());
  }

  end(): void {
    this.#deadline?.clear();
    this.#hold?.clear();
    this.#work.stop();
    this.#timers.release();
  }

  async #step(): Promise<void> {
    const isHeld = !this.#hold?.hasPassed && this.#work.isUnderWay;
    if (isHeld || !this.#work.watch(() => this.#timers.next())) await realSleep(1);
  }

  #check(): void {
    if (!this.#deadline?.hasPassed) return;
    const isMocked = !this.#timers.areOn && '_isMockFunction' in setTimeout;
    throw new Error(
      `The bloc was still busy after ${this.#timeout} ms. Does act or a handler await something ` +
        'that never answers? If it is only slow, ' +
        'raise timeout, or use fake timers, which do not cover AbortSignal.timeout. If it polls, set wait.' +
        (isMocked
          ? ' setTimeout is a mock here: only fake timers without legacyFakeTimers are moved on.'
          : ''),
    );
  }
}

function settledness(promise: Promise<unknown>): () => boolean {
  let isSettled = false;
  const end = (): void => void (isSettled = true);
  promise.then(end, end);
  return () => isSettled;
}
