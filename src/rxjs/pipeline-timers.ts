import type { Subscription } from 'rxjs';
import { clockOf } from '../core/events/lane.js';
import type { Job, Lane } from '../core/events/transformer.js';
import { type Interceptor, intercepting, rootOf, scheduleOn } from './scheduler.js';
import type { Schedule, Timer, Work } from './scheduler.js';

/** What the timers need of their pipeline. */
export interface TimerHost {
  /** The job that the step under way is about. */
  readonly current: Job | undefined;
  /** Runs a timer's work as a step about this job. */
  step(job: Job | undefined, work: () => void): void;
  /** Whether this outermost subscription is the pipeline's, and not one that the app made in it. */
  owns(root: object): boolean;
  /** A timer is no longer waited for. */
  rested(): void;
}

interface Entry {
  job: Job | undefined;
  /** It ticks whether or not there are events, as that of `bufferTime` does. */
  isStanding: boolean;
  /** How many events had come when it was last set. Unset once it has fired. */
  setAt: number | undefined;
  /** Set while events wait for it: the release of its hold on the lane. */
  release?: (() => void) | undefined;
}

/**
 * Knows whether an RxJS pipeline waits on a timer. Operators do not say when they hold an event
 * back or discard it, and a pending timer is what tells the two apart.
 */
export class PipelineTimers implements Interceptor {
  readonly now: (() => number) | undefined;
  /** Whether the timers that are set now are standing ones. */
  standing = false;
  readonly #lane: Lane;
  readonly #host: TimerHost;
  readonly #onClock: Schedule | undefined;
  readonly #all = new Map<Subscription, Entry>();
  /** Set in the step under way, so it is not yet known whose they are. */
  #unsorted: Subscription[] = [];
  /** The standing timers that no event waits for. */
  readonly #idle = new Set<Entry>();
  #awaited = 0;
  #events = 0;
  /** The timer that was set last. */
  #latest: Entry | undefined;

  constructor(lane: Lane, host: TimerHost) {
    const clock = clockOf(lane);
    this.#lane = lane;
    this.#host = host;
    this.#onClock = clock && scheduleOn(clock);
    this.now = clock?.now?.bind(clock);
  }

  get isWaiting(): boolean {
    return this.#awaited > 0;
  }

  /** A new event waits for the next tick of each standing timer. */
  arriving(): void {
    this.#events++;
    for (const entry of this.#idle) this.#wait(entry);
  }

  /**
   * The event has gone in and not come out. An operator such as `debounceTime` puts it in the
   * place of an earlier one, whose timer is then about this one.
   */
  absorbed(job: Job, isWaiting: (earlier: Job) => boolean): void {
    const entry = this.#latest;
    if (entry && (!entry.job || isWaiting(entry.job))) entry.job = job;
  }

  /** Forgets the timers that the app set from inside the step, such as in a `tap`. */
  sort(): void {
    for (const timer of this.#unsorted.splice(0)) {
      const root = rootOf(timer);
      if (root !== timer && !this.#host.owns(root)) this.#forget(timer)?.();
    }
  }

  schedule(original: Schedule, work: Work, delay?: number, state?: unknown): Subscription {
    const fire = (timer: Timer, given: unknown): void =>
      this.#fire(timer, () => work.call(timer, given));
    const timer = (this.#onClock ?? original)(
      function (given) {
        fire(this, given);
      },
      delay,
      state,
    ) as Timer;
    const entry: Entry = {
      job: this.#host.current,
      isStanding: this.standing,
      setAt: this.#events,
    };
    const setAgain = timer.schedule.bind(timer);
    timer.schedule = (...args) => ((entry.setAt = this.#events), setAgain(...args));
    this.#all.set(timer, (this.#latest = entry));
    this.#unsorted.push(timer);
    if (entry.isStanding) this.#idle.add(entry);
    else this.#wait(entry);
    timer.add(() => {
      // Later, because the operator may be about to pass its event on.
      const release = this.#forget(timer);
      if (release) void Promise.resolve().then(() => (this.#host.rested(), release()));
    });
    return timer;
  }

  #fire(timer: Timer, work: () => void): void {
    const entry = this.#all.get(timer);
    if (!entry) return intercepting(undefined, work);
    const sawEvent = entry.setAt !== this.#events;
    const outer = this.standing;
    const keepLane = this.#lane.hold();
    entry.setAt = undefined;
    this.standing = entry.isStanding;
    try {
      this.#host.step(entry.job, work);
    } finally {
      this.standing = outer;
      if (entry.setAt === undefined || timer.closed) this.#forget(timer)?.();
      // One that sets itself again although no event has come is an interval.
      else if (entry.isStanding || !sawEvent) this.#stand(entry);
      this.#host.rested();
      keepLane();
    }
  }

  #stand(entry: Entry): void {
    entry.isStanding = true;
    entry.job = undefined;
    this.#idle.add(entry);
    this.#stopWaiting(entry)?.();
  }

  #wait(entry: Entry): void {
    this.#idle.delete(entry);
    entry.release = this.#lane.hold();
    this.#awaited++;
  }

  /** Returns the release of the timer's hold, if it had one. */
  #stopWaiting(entry: Entry): (() => void) | undefined {
    const { release } = entry;
    if (release) this.#awaited--;
    entry.release = undefined;
    return release;
  }

  #forget(timer: Subscription): (() => void) | undefined {
    const entry = this.#all.get(timer);
    if (!entry) return undefined;
    this.#all.delete(timer);
    this.#idle.delete(entry);
    return this.#stopWaiting(entry);
  }
}
