import { isNode } from './node.js';

/** The clock that Vitest's and Jest's fake timers attach to `setTimeout`. */
interface FakeClock {
  next(): unknown;
  countTimers(): number;
  tick(ms: number): unknown;
  /** Calls of a faked `nextTick` or `queueMicrotask`. */
  jobs?: unknown[];
  runMicrotasks(): void;
  /** The names of what it fakes. */
  methods?: string[];
  _setTimeout?: typeof setTimeout;
  _clearTimeout?: typeof clearTimeout;
  _setImmediate?: typeof setImmediate;
  _nextTick?: (callback: () => void) => void;
}

const clockOf = (faked: unknown): FakeClock | undefined => (faked as { clock?: FakeClock }).clock;

/** Jest's spy on `setTimeout` hides the clock, which the other fakes then still show. */
export const fakeClock = (): FakeClock | undefined =>
  clockOf(setTimeout) ??
  [clearTimeout, setInterval, clearInterval, Date]
    .map(clockOf)
    .find((clock) => clock?.methods?.includes('setTimeout'));

// Taken at import, before a test can fake them.
const real = {
  setTimeout: fakeClock()?._setTimeout ?? setTimeout,
  clearTimeout: fakeClock()?._clearTimeout ?? clearTimeout,
  setImmediate:
    fakeClock()?._setImmediate ??
    globalThis.setImmediate ??
    // Jest's jsdom hides it, and has no MessageChannel either.
    (isNode() ? process.getBuiltinModule('node:timers').setImmediate : undefined),
};

export const realNextTick: ((callback: () => void) => void) | undefined =
  typeof process !== 'undefined' && process.versions?.node
    ? (fakeClock()?._nextTick ?? process.nextTick.bind(process))
    : undefined;

/** Whether `setTimeout` is another than at import: a fake, or a spy. */
export const areTimersSwapped = (): boolean => setTimeout !== real.setTimeout;

export const realSleep = (ms: number): Promise<void> =>
  new Promise((resolve) => real.setTimeout.call(globalThis, () => resolve(), ms));

/** Lets every promise that can settle do so. */
export const turn = (): Promise<void> =>
  new Promise((resolve) => {
    if (real.setImmediate) return void real.setImmediate.call(globalThis, () => resolve());
    if (typeof MessageChannel === 'undefined') return resolve(realSleep(0));
    // A browser stretches nested timeouts to 4 ms, which is too slow to step a clock by.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (port1.close(), resolve());
    port2.postMessage(0);
  });

/** Waits in real time until `done`, or for `ms`. True if it is done. */
export async function within(ms: number, done: () => boolean): Promise<boolean> {
  const deadline = new Deadline(ms);
  for (await turn(); !done() && !deadline.hasPassed; await turn()) await realSleep(1);
  deadline.clear();
  return done();
}

/** `setTimeout` fires at once for anything longer. */
export const LONGEST_MS = 2 ** 31 - 1;

/** A limit in real time. */
export class Deadline {
  hasPassed = false;
  readonly #timer: ReturnType<typeof setTimeout>;

  constructor(ms: number) {
    const pass = (): void => void (this.hasPassed = true);
    this.#timer = real.setTimeout.call(globalThis, pass, Math.min(ms, LONGEST_MS));
  }

  clear(): void {
    real.clearTimeout.call(globalThis, this.#timer);
  }
}
