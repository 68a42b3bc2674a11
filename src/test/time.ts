/** The clock that Vitest's and Jest's fake timers attach to `setTimeout`. */
interface FakeClock {
  next(): unknown;
  _setTimeout?: typeof setTimeout;
  _clearTimeout?: typeof clearTimeout;
  _setImmediate?: typeof setImmediate;
}

const fakeClock = (): FakeClock | undefined => (setTimeout as { clock?: FakeClock }).clock;

// Taken at import, before a test can fake them.
const real = {
  setTimeout: fakeClock()?._setTimeout ?? setTimeout,
  clearTimeout: fakeClock()?._clearTimeout ?? clearTimeout,
  setImmediate: fakeClock()?._setImmediate ?? globalThis.setImmediate,
};

const realSleep = (ms: number): Promise<void> =>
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

/** Moves Jasmine's or `node:test`'s mock timers on by a millisecond. False if neither is in use. */
function tickMock(): boolean {
  if (setTimeout === real.setTimeout) return false;
  const { jasmine } = globalThis as { jasmine?: { clock(): { tick(ms: number): void } } };
  try {
    (jasmine?.clock() ?? process.getBuiltinModule('node:test').mock.timers).tick(1);
    return true;
  } catch {
    // `setTimeout` is only spied on.
    return false;
  }
}

/** Waits `ms` of the test's time, fake or real. */
export async function sleep(ms: number): Promise<void> {
  let over = false;
  const timer = setTimeout(() => (over = true), ms);
  await waitUntil(() => over).finally(() => clearTimeout(timer));
}

/** Waits until `done`, and moves fake timers on meanwhile. */
export async function waitUntil(done: () => boolean, deadline?: Deadline): Promise<void> {
  for (await turn(); !done(); await turn()) {
    deadline?.check();
    const clock = fakeClock();
    if (clock) clock.next();
    else if (!tickMock()) await realSleep(1);
  }
}

/** A limit in real time. */
export class Deadline {
  readonly #timer: ReturnType<typeof setTimeout>;
  readonly #message: string;
  #passed = false;

  constructor(ms: number, message: string) {
    this.#timer = real.setTimeout.call(globalThis, () => (this.#passed = true), ms);
    this.#message = message;
  }

  check(): void {
    if (this.#passed) throw new Error(this.#message);
  }

  clear(): void {
    real.clearTimeout.call(globalThis, this.#timer);
  }
}

/** Awaits a result while moving fake timers on, which it may be waiting for. */
export async function complete<Result>(
  result: Result,
  deadline: Deadline,
): Promise<Awaited<Result>> {
  let settled = false;
  const promise = Promise.resolve(result);
  const end = (): void => void (settled = true);
  promise.then(end, end);
  await waitUntil(() => settled, deadline);
  return promise;
}
