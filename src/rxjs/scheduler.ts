import { asyncScheduler, type SchedulerAction, Subscription } from 'rxjs';
import type { Clock } from '../core/clock.js';

export type Timer = SchedulerAction<unknown>;
export type Work = (this: Timer, state?: unknown) => void;
export type Schedule = (work: Work, delay?: number, state?: unknown) => Subscription;

/** Takes the calls to RxJS's default scheduler while a step of its pipeline runs. */
export interface Interceptor {
  schedule(original: Schedule, work: Work, delay?: number, state?: unknown): Subscription;
  readonly now: (() => number) | undefined;
}

let active: Interceptor | undefined;
let isInstalled = false;

/** Runs `work` under this interceptor or, without one, as RxJS would. */
export function intercepting<Result>(
  interceptor: Interceptor | undefined,
  work: () => Result,
): Result {
  const outer = active;
  const restore = interceptor && !isInstalled ? install() : undefined;
  active = interceptor;
  try {
    return work();
  } finally {
    active = outer;
    restore?.();
  }
}

/** Swaps `schedule` on the object that has it, so that putting it back leaves no trace. */
function install(): () => void {
  let owner: { schedule: Schedule } = asyncScheduler;
  while (!Object.getOwnPropertyDescriptor(owner, 'schedule')) {
    owner = Object.getPrototypeOf(owner) as typeof owner;
  }
  const { schedule } = owner;
  const { now } = asyncScheduler;
  owner.schedule = function (...args) {
    const original = schedule.bind(this);
    return active && this === asyncScheduler
      ? active.schedule(original, ...args)
      : original(...args);
  };
  asyncScheduler.now = () => active?.now?.() ?? now.call(asyncScheduler);
  isInstalled = true;
  return () => {
    owner.schedule = schedule;
    asyncScheduler.now = now;
    isInstalled = false;
  };
}

/** Schedules on a test tool's clock in place of the platform's timers. */
export const scheduleOn =
  (clock: Clock): Schedule =>
  (work, firstDelay, firstState) => {
    let cancel: (() => void) | undefined;
    const timer = new Subscription(() => cancel?.()) as Timer;
    timer.schedule = (state, delay = 0) => {
      cancel?.();
      if (!timer.closed) cancel = clock(delay, () => work.call(timer, state));
      return timer;
    };
    return timer.schedule(firstState, firstDelay);
  };

/** The outermost subscription that this one ends with. RxJS 7 has no public way to ask. */
export function rootOf(subscription: object): object {
  const { _parentage: parents } = subscription as { _parentage?: object | object[] | null };
  const parent = Array.isArray(parents) ? (parents[0] as object | undefined) : parents;
  return parent ? rootOf(parent) : subscription;
}
