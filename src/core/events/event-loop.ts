import { development } from '../development.js';
import { LOOP, type Worker } from '../internal.js';
import type { AnyBloc } from '../observer.js';
import { WORK } from '../state/constants.js';
import { count } from '../state/runtime.js';
import { warnOfDroppedWork } from './checks.js';
import type { Route } from './route.js';
import type { Run } from './run.js';

/** A place in the ring of open jobs, which lets them join and leave without an allocation. */
export interface Link {
  older: Link;
  newer: Link;
}

/** The bloc's loop, which is made when it is first asked for. */
export const loopOf = (bloc: AnyBloc): EventLoop =>
  (bloc[LOOP] ??= new EventLoop(bloc)) as EventLoop;

/**
 * Keeps one bloc's work in order. While a handler's synchronous part or a listener runs, new work
 * waits here, so nothing interleaves and no chain of events grows the stack.
 */
export class EventLoop implements Worker, Link {
  declare readonly bloc: AnyBloc;
  /** One for each `on` and each task. */
  readonly routes: Route[] = [];
  /** How many timers the transformers wait on. */
  holds = 0;
  /** Above zero while work must wait. */
  depth = 0;
  declare older: Link;
  declare newer: Link;
  /** The job that its transformer is being handed, which alone may start at once. */
  declare offered: Run | undefined;
  /** Set by `watchWork`, and by nothing else. */
  declare tell: ((job?: Run) => void) | undefined;
  /** Set by `close` and `cancel`, to catch the events that still wait here and have no job yet. */
  declare refuses: ((job: Run) => unknown) | undefined;
  /** Set in lane.ts, for transformers that hold more than jobs. */
  declare cancelled: ((test: (job: Run) => unknown) => void) | undefined;
  #waiting: (() => void)[] | undefined;
  #onIdle: (() => void)[] | undefined;

  constructor(bloc: AnyBloc) {
    this.bloc = bloc;
    this.older = this.newer = this;
  }

  /** The jobs that have not ended, oldest first. */
  get jobs(): Run[] {
    const jobs: Link[] = [];
    for (let job = this.newer; job !== this; job = job.newer) jobs.push(job);
    return jobs as Run[];
  }

  // Only paths that every event or state takes pair these two by hand. The rest use `run`.
  enter(): void {
    this.depth++;
    count(WORK);
  }

  /** The outermost call runs the work that waited. */
  leave(): void {
    for (
      let batch;
      this.depth < 2 && (batch = this.#waiting ?? (this.newer === this && this.#onIdle));
    ) {
      if (this.#waiting) this.#waiting = undefined;
      else this.#onIdle = undefined;
      for (const task of batch) task();
    }
    this.depth--;
    count(-WORK);
  }

  /** Runs `task` now or, if something is running, right after it. `task` must not throw. */
  run(task: () => void): void {
    this.enter();
    (this.#waiting ??= []).push(task);
    this.leave();
  }

  /** Calls back as soon as no job is open and nothing waits. */
  idle(callback: () => void): void {
    this.run(() => (this.#onIdle ??= []).push(callback));
  }

  /** Ends the jobs that `test` picks, all before any that waited for one of them can start. */
  cancel(test: (job: Run) => unknown): void {
    this.enter();
    for (const job of this.jobs) if (test(job)) job.cancel();
    this.cancelled?.(test);
    this.leave();
  }

  close(end: () => unknown): Promise<unknown> | undefined {
    if (development && process.env.NODE_ENV !== 'production') warnOfDroppedWork(this.jobs);
    this.cancel((this.refuses = (job) => !job.route.finishOnClose));

    if (this.routes.some((route) => route.finishOnClose))
      return new Promise((resolve) => this.idle(() => resolve(end())));
  }
}
