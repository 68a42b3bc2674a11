import { Observable, Subject, type Subscriber, Subscription } from 'rxjs';
import { onCancel, onHurry, spawn } from '../core/events/lane.js';
import type { Run } from '../core/events/run.js';
import type { Job, Lane } from '../core/events/transformer.js';
import { reportTo } from '../core/state/report.js';
import { PipelineTimers, type TimerHost } from './pipeline-timers.js';
import { intercepting, rootOf } from './scheduler.js';
import { WaitingJobs } from './waiting-jobs.js';

export type Operators<Event> = (
  events: Observable<Event>,
  mapper: (event: Event) => Observable<never>,
) => Observable<unknown>;

/** How many events that seemed to be filtered away are remembered, in case they are only held. */
const REMEMBERED = 100;

/** Runs code that is no part of a pipeline, such as a handler, whose timers are its own. */
const outside = (work: () => void): void => intercepting(undefined, work);

/** One subscription to the user's operators, and the jobs that are somewhere in it. */
export class Pipeline<Event> implements TimerHost {
  /** A `spent` one takes no more events, and the next gets a new pipeline. */
  phase: 'new' | 'open' | 'spent' = 'new';
  current: Job | undefined;
  readonly #lane: Lane;
  readonly #operators: Operators<Event>;
  readonly #events = new Subject<Event>();
  readonly #waiting = new WaitingJobs<Event>();
  readonly #timers: PipelineTimers;
  readonly #subscription = new Subscription();
  /** Whoever listens to the events: with `share`, that is not always our own subscription. */
  readonly #listeners = new Set<object>();
  /** The jobs that the step under way has unsubscribed from. An error may yet be theirs. */
  #abandoned: Job[] = [];
  /** The latest events that were taken for dropped, and those of them that were then cancelled. */
  #missing: Event[] = [];
  readonly #unwanted = new WeakSet<object>();
  #stopCancel: (() => void) | undefined;
  #running = 0;
  #steps = 0;
  #stopHurry: (() => void) | undefined;

  constructor(lane: Lane, operators: Operators<Event>) {
    this.#lane = lane;
    this.#operators = operators;
    this.#timers = new PipelineTimers(lane, this);
  }

  accept(job: Job<Event>): void {
    this.#waiting.add(job);
    job.onSettled(() => this.#waiting.end(job));
    this.step(job, () => {
      if (this.phase === 'new') this.#open();
      this.#timers.arriving();
      this.#events.next(job.event);
      if (this.#waiting.has(job)) this.#timers.absorbed(job, (other) => this.#waiting.has(other));
    });
    if (this.phase === 'spent') return;
    // Completing is what makes `debounceTime` and its like pass on what they hold.
    this.#stopHurry ??= onHurry(this.#lane, () => {
      this.phase = 'spent';
      this.step(undefined, () => this.#events.complete());
    });
  }

  close(): void {
    this.phase = 'spent';
    this.#stopHurry?.();
    this.#stopCancel?.();
    this.#subscription.unsubscribe();
  }

  step(job: Job | undefined, work: () => void): void {
    const outer = this.current;
    this.current = job;
    this.#steps++;
    try {
      intercepting(this.#timers, work);
    } finally {
      this.current = outer;
      this.#steps--;
      this.#cancelAbandoned();
    }
    if (this.#steps === 0) this.#timers.sort();
    this.rested();
  }

  owns(root: object): boolean {
    return (
      root === this.#subscription || [...this.#listeners].some((each) => rootOf(each) === root)
    );
  }

  /** With no timer and no handler left to wait for, what has not come out was filtered away. */
  rested(): void {
    if (this.#steps === 0) this.#dropIfAtRest(Infinity);
  }

  #open(): void {
    this.phase = 'open';
    this.#stopCancel = onCancel(this.#lane, (means) => this.#cancelled(means));
    try {
      this.#subscribe();
    } catch (error) {
      this.#fail(error);
    }
  }

  #subscribe(): void {
    const events = new Observable<Event>((subscriber) => {
      this.#listeners.add(subscriber);
      subscriber.add(() => this.#listeners.delete(subscriber));
      return this.#events.subscribe(subscriber);
    });
    const mapper = (event: Event): Observable<never> =>
      new Observable((subscriber) => this.#run(event, subscriber));
    const output = this.#operators(events, mapper);
    if (typeof (output as Partial<typeof output> | undefined)?.subscribe !== 'function') {
      throw new TypeError(
        'rx: return the pipeline, as in (events, mapper) => events.pipe(switchMap(mapper)).',
      );
    }
    const observer = {
      error: (error: unknown) => this.#fail(error),
      complete: () => this.#complete(),
    };
    this.#timers.standing = true;
    this.#subscription.add(output.subscribe(observer));
    this.#timers.standing = false;
  }

  #dropIfAtRest(before: number): void {
    if (this.#running === 0 && !this.#timers.isWaiting) this.#drop(before);
  }

  #drop(before: number): void {
    const jobs = this.#waiting.takeBefore(before);
    if (jobs.length > 0)
      this.#missing = [...this.#missing, ...jobs.map((job) => job.event)].slice(-REMEMBERED);
    outside(() => jobs.forEach((job) => job.cancel()));
  }

  #run(event: Event, subscriber: Subscriber<never>): void {
    if (this.#subscription.closed) return;
    this.#cancelAbandoned();
    const entry = this.#waiting.take(event);
    if (!entry && this.#unwanted.delete(event as object)) return subscriber.complete();
    if (!entry) this.#missing = this.#missing.filter((each) => each !== event);
    const job = entry?.job ?? spawn(this.#lane, event);
    if (entry) this.#dropIfAtRest(entry.order);
    if (this.#steps > 0) this.current = job;
    let isRunning = true;
    const stop = (): void => {
      if (isRunning) this.#running--;
      isRunning = false;
    };
    const complete = (): void => {
      stop();
      // What an operator takes up next is the event that has waited longest.
      if (!subscriber.closed) this.step(this.#waiting.oldest ?? job, () => subscriber.complete());
    };
    this.#running++;
    subscriber.add(() => {
      if (!isRunning) return;
      stop();
      this.#abandoned.push(job);
      if (this.#steps > 0) return;
      this.#cancelAbandoned();
      // Later, because the operator may be about to take up its next event.
      void Promise.resolve().then(() => this.rested());
    });
    job.onSettled(() => {
      if ((job as Partial<Run>).status !== 'cancelled') return complete();
      // Whatever cancelled it may go on to cancel the events that are queued behind it.
      stop();
      job.onSettled(complete);
    });
    outside(() => job.start());
  }

  #cancelAbandoned(): void {
    for (const job of this.#abandoned.splice(0)) outside(() => job.cancel());
  }

  /** Operators may still hold events whose jobs have ended, or copies of them that we cannot know. */
  #cancelled(means: (event: Event) => unknown): void {
    const meant = new Set(this.#missing.filter((event) => means(event)));
    for (const event of meant) this.#unwanted.add(event as object);
    this.#missing = this.#missing.filter((event) => !meant.has(event));
    const holdsAny = meant.size > 0 || !this.#waiting.isEmpty;
    const isWanted = this.#missing.length > 0 || this.#waiting.oldest || this.#running > 0;
    if (holdsAny && !isWanted) this.close();
  }

  #complete(): void {
    this.#stopHurry?.();
    this.#stopCancel?.();
    this.#drop(Infinity);
  }

  /** An error ends an RxJS pipeline. One that no step explains belongs to no event. */
  #fail(error: unknown): void {
    const job = this.current;
    const others = this.#waiting.takeBefore(Infinity);
    this.#steps++;
    this.close();
    this.#steps--;
    outside(() => {
      if (job) job.fail(error);
      else reportTo(this.#lane.route?.loop.bloc, error);
      for (const other of others) other.cancel();
    });
    this.#cancelAbandoned();
  }
}
