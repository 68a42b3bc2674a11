import { namedError } from '../../core/named-error.js';
import { areTimersSwapped, realNextTick, turn } from '../time.js';
import { FileRequests } from './file-requests.js';
import { LateBlocs } from './late-blocs.js';
import { plainTimers, type TimerFunctions } from './plain-timers.js';
import type { Skew } from './skew.js';
import type { Timers } from './timers.js';

/** The run that the surroundings serve. */
export interface Guest {
  readonly timers: Timers;
  readonly skew: Skew | undefined;
  /** How often it has read the time or a random number. */
  reads: number;
  hasDrawn: boolean;
  /** A bloc has reported an error. It may be one that `build` did not make. */
  reported(error: unknown): void;
}

type Swap = [owner: Record<string, unknown>, key: string, ours: unknown, theirs?: unknown];

/** Node's names for a timer, a request to the file system or the network, and a process. */
const REAL_WORK = /^(Timeout|Immediate|ProcessWrap)$|Req|Connect|TCPSocket/;

const INHERITED = Symbol();

const isNative = (value: unknown): boolean =>
  Function.prototype.toString.call(value).includes('[native code]');

/**
 * The timers, the time and the random numbers that code under test finds in the global scope.
 * In Node no other task runs between `enter` and `leave`, so nothing else meets the stand-ins.
 */
export class Surroundings {
  readonly #swaps: Swap[] = [];
  readonly #lateBlocs = new LateBlocs((error) => this.#guest?.reported(error));
  /** Only a proof asks for real work. */
  readonly #requests: FileRequests | undefined;
  #guest: Guest | undefined;
  #ticks = 0;
  #nextTick = realNextTick;

  constructor(isProof: boolean) {
    this.#requests = isProof ? new FileRequests() : undefined;
    const { setTimeout, setInterval, clearTimeout, clearInterval } = globalThis;
    const outer = { setTimeout, setInterval, clearTimeout, clearInterval } as TimerFunctions;
    const timers = plainTimers(outer, () => this.#guest?.timers, isProof);
    for (const [name, standIn] of Object.entries(timers)) this.#swap(globalThis, name, standIn);
    this.#swapSignalTimeout(timers);
    this.#swapTime();
    this.#swapRandom();
    if (realNextTick) {
      const nextTick = process.nextTick.bind(process);
      const counted: typeof nextTick = (...args) => (this.#ticks++, nextTick(...args));
      this.#swap(process, 'nextTick', counted);
    }
  }

  /** Falls back on a whole task where `nextTick` does not come after all microtasks, as it does in Node. */
  async calibrate(): Promise<void> {
    await turn();
    let hops = 0;
    const hop = (): unknown => ++hops < 50 && Promise.resolve().then(hop);
    hop();
    await this.drain();
    if (hops < 50) this.#nextTick = undefined;
  }

  enter(guest: Guest): void {
    this.#guest = guest;
    this.#lateBlocs.start();
    this.#requests?.start();
    for (const swap of this.#swaps) {
      const [owner, key, ours] = swap;
      // Read anew each time: a search that has timed out must not undo the next test's fakes.
      const isOwn =
        owner === (globalThis as object) || Object.prototype.hasOwnProperty.call(owner, key);
      swap[3] = isOwn ? owner[key] : INHERITED;
      owner[key] = ours;
    }
  }

  leave(): void {
    this.#guest = undefined;
    this.#lateBlocs.stop();
    this.#requests?.stop();
    for (const [owner, key, ours, theirs] of this.#swaps) {
      if (owner[key] !== ours) continue;
      if (theirs === INHERITED) delete owner[key];
      else owner[key] = theirs;
    }
  }

  /** How many real timers and requests are under way. Only Node can tell. */
  countRealWork(): number {
    if (!this.#nextTick) return 0;
    let count = this.#requests?.count ?? 0;
    for (const kind of process.getActiveResourcesInfo?.() ?? []) if (REAL_WORK.test(kind)) count++;
    return count;
  }

  /** Lets every promise that can settle do so. */
  drain(): Promise<void> {
    const nextTick = this.#nextTick;
    if (!nextTick) return turn();
    return new Promise((resolve) => {
      const check = (): void => {
        if (this.#ticks === 0) return resolve();
        this.#ticks = 0;
        void Promise.resolve().then(() => nextTick(check));
      };
      nextTick(check);
    });
  }

  #swap(owner: object, key: string, ours: unknown): void {
    this.#swaps.push([owner as Record<string, unknown>, key, ours]);
  }

  /** The platform's own runs on a timer that is out of reach. */
  #swapSignalTimeout(timers: TimerFunctions): void {
    if (!('timeout' in AbortSignal)) return;
    this.#swap(AbortSignal, 'timeout', (ms: number) => {
      const controller = new AbortController();
      const expire = (): void =>
        controller.abort(namedError('TimeoutError', 'The operation was aborted due to timeout'));
      timers.setTimeout(expire, ms);
      return controller.signal;
    });
  }

  /** The time follows the run's timers, since a debounce from a library compares the two. */
  #swapTime(): void {
    const follow = (read: () => number, isFree: boolean): (() => number) => {
      // One that the test has set stays as it is, unless fake timers would have moved it.
      const isFixed = !isFree && !areTimersSwapped();
      const start = Math.round(read());
      return () => {
        const guest = this.#guest;
        if (!guest || isFixed) return read();
        if (isFree) guest.reads++;
        return start + (isFree && guest.skew ? guest.skew.elapsed() : guest.timers.now);
      };
    };
    const now = follow(Date.now.bind(Date), isNative(Date) && isNative(Date.now));
    this.#swap(
      globalThis,
      'Date',
      new Proxy(Date, {
        get: (target, key): unknown => (key === 'now' ? now : Reflect.get(target, key)),
        apply: (target): string => new target(now()).toString(),
        construct: (target, args, made): object =>
          Reflect.construct(target, args.length > 0 ? args : [now()], made) as object,
      }),
    );
    if (typeof performance === 'undefined') return;
    const isStubbed = areTimersSwapped() || !!Object.getOwnPropertyDescriptor(performance, 'now');
    this.#swap(performance, 'now', follow(performance.now.bind(performance), !isStubbed));
  }

  #swapRandom(): void {
    const draw = (): Skew | undefined => {
      const guest = this.#guest;
      if (!guest) return undefined;
      guest.reads++;
      guest.hasDrawn = true;
      return guest.skew;
    };
    const random = Math.random.bind(Math);
    if (isNative(Math.random)) this.#swap(Math, 'random', () => draw()?.random() ?? random());
    const crypto = Reflect.get(globalThis, 'crypto') as unknown as
      Record<string, (...args: unknown[]) => unknown> | undefined;
    for (const name of ['randomUUID', 'getRandomValues']) {
      // A member of the object itself is a test's stub.
      if (!crypto?.[name] || Object.getOwnPropertyDescriptor(crypto, name)) continue;
      const original = crypto[name].bind(crypto);
      this.#swap(crypto, name, (...args: unknown[]) => (draw(), original(...args)));
    }
  }
}
