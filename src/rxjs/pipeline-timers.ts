import { asyncScheduler, type SchedulerAction, type Subscription } from 'rxjs';
import type { Lane } from '../core/events/transformer.js';

type Schedule = typeof asyncScheduler.schedule;

/** RxJS's own `schedule`, while ours stands in for it. */
let original: Schedule | undefined;

/** Runs `work` with `schedule` in place of the default scheduler's, then puts that back. */
function using<Result>(schedule: Schedule | undefined, work: () => Result): Result {
  const outer = Reflect.get(asyncScheduler, 'schedule');
  const outermost = !original;
  original ??= outer;
  asyncScheduler.schedule = schedule ?? original;
  try {
    return work();
  } finally {
    asyncScheduler.schedule = outer;
    if (outermost) original = undefined;
  }
}

/** Runs code that is not part of a pipeline, such as a handler, whose timers are its own. */
export const outsidePipeline = (work: () => void): void => using(undefined, work);

/**
 * Knows whether an RxJS pipeline waits on a timer. Operators do not say when they hold an event
 * back or discard it, and a pending timer is what tells the two apart.
 */
export class PipelineTimers {
  readonly #lane: Lane;
  readonly #afterTimer: () => void;
  /** Timers that tick whether or not there are events, as that of `bufferTime` does. */
  readonly #standing = new Set<Subscription>();
  /** Each pending timer, with the release of its hold on the lane. */
  readonly #pending = new Map<Subscription, () => void>();

  constructor(lane: Lane, afterTimer: () => void) {
    this.#lane = lane;
    this.#afterTimer = afterTimer;
  }

  get isWaiting(): boolean {
    return this.#pending.size > 0;
  }

  /** A new event waits for the next tick of each standing timer. */
  eventArrived(): void {
    for (const timer of this.#standing) this.#wait(timer);
  }

  /** Runs a step of the pipeline and notes the timers it starts. */
  track<Result>(step: () => Result, standing = false): Result {
    const fired = (timer: Subscription, work: () => void): void => {
      this.track(work, standing);
      if (standing) this.#take(timer)?.();
      this.#afterTimer();
    };
    return using(
      <T>(work: (this: SchedulerAction<T>, state?: T) => void, delay?: number, state?: T) => {
        const schedule = original as typeof asyncScheduler.schedule<T>;
        const timer = schedule.call(
          asyncScheduler,
          function (given) {
            fired(this, () => work.call(this, given));
          },
          delay,
          state,
        );
        if (standing) this.#standing.add(timer);
        else this.#wait(timer);
        timer.add(() => {
          this.#standing.delete(timer);
          // Later, because the operator may be about to pass its event on.
          const release = this.#take(timer);
          if (release) queueMicrotask(() => (this.#afterTimer(), release()));
        });
        return timer;
      },
      step,
    );
  }

  #wait(timer: Subscription): void {
    if (!this.#pending.has(timer)) this.#pending.set(timer, this.#lane.hold());
  }

  /** Stops waiting for a timer, and returns the release of its hold. */
  #take(timer: Subscription): (() => void) | undefined {
    const release = this.#pending.get(timer);
    this.#pending.delete(timer);
    return release;
  }
}
