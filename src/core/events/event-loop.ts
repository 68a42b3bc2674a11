import { development } from '../development.js';
import { LOOP, type Worker } from '../internal.js';
import type { AnyBloc } from '../observer.js';
import { guard } from '../state/report.js';
import { runtime } from '../state/runtime.js';
import { warnOfDroppedWork } from './checks.js';
import type { Route } from './route.js';
import type { Run } from './run.js';

/** The bloc's loop. A Cubit gets one when it is first asked for. */
export const loopOf = (bloc: AnyBloc): EventLoop =>
  (bloc[LOOP] ??= new EventLoop(bloc)) as EventLoop;

/**
 * Keeps one bloc's work in order. While a handler's synchronous part or a listener runs, new work
 * waits here, so nothing interleaves and no chain of events grows the stack.
 */
export class EventLoop implements Worker {
  declare readonly bloc: AnyBloc;
  /** One for each `on` and each task. */
  readonly routes: Route[] = [];
  /** For each timer that a transformer waits on, the function that cuts the wait short. */
  readonly timers = new Set<() => unknown>();
  /** Above zero while work must wait. */
  depth = 0;
  /** The job that its transformer is being handed, which alone may start at once. */
  offered: Run | undefined;
  /** Set by `watchWork`, and by nothing else. */
  tell: ((job?: Run) => void) | undefined;
  /** Set by `cancel`, to catch the events that still wait here and have no job yet. */
  refuses: ((job: Run) => unknown) | undefined;
  // The jobs that have not ended form a linked list, so that joining and leaving allocate nothing.
  #oldest: Run | undefined;
  #newest: Run | undefined;
  #waiting: (() => void)[] | undefined;
  #onIdle: (() => void)[] | undefined;

  constructor(bloc: AnyBloc) {
    this.bloc = bloc;
  }

  /** The jobs that have not ended, oldest first. */
  get jobs(): Run[] {
    const jobs = [];
    for (let job = this.#oldest; job; job = job.newer) jobs.push(job);
    return jobs;
  }

  // Only paths that every event or state takes pair these two by hand. The rest use `run` or `now`.
  enter(): void {
    this.depth++;
    runtime.working++;
  }

  /** The outermost call runs the work that waited. */
  leave(): void {
    if (this.depth === 1 && (this.#waiting ?? this.#onIdle)) this.#drain();
    this.depth--;
    runtime.working--;
    runtime.settle?.();
  }

  /** Runs `task` at once. What it causes waits until it has returned. `task` must not throw. */
  now(task: () => void): void {
    this.enter();
    task();
    this.leave();
  }

  /** Runs `task` now or, if something is running, right after it. `task` must not throw. */
  run(task: () => void): void {
    if (this.depth) (this.#waiting ??= []).push(task);
    else this.now(task);
  }

  /** Calls back as soon as no job is open and nothing waits. */
  onIdle(callback: () => void): void {
    this.run(() => (this.#onIdle ??= []).push(callback));
  }

  open(job: Run): void {
    if ((job.older = this.#newest)) job.older.newer = job;
    else this.#oldest = job;
    this.#newest = job;
    this.tell?.(job);
  }

  end(job: Run): void {
    const { older, newer } = job;
    if (older) older.newer = newer;
    else this.#oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    job.older = job.newer = undefined;
    this.tell?.(job);
  }

  /** Call it within `run` or `now`, so that no job starts because the one before it has ended. */
  cancel(routes: readonly Route[]): void {
    for (const job of this.jobs) if (routes.includes(job.route)) job.cancel();
  }

  close(end: () => Promise<unknown>): Promise<unknown> | undefined {
    const stop = (routes: readonly Route[]): void =>
      this.now(() => {
        this.cancel(routes);
        for (const { onClose } of routes) {
          for (const callback of onClose.splice(0)) guard(this.bloc, callback);
        }
      });
    if (development && process.env.NODE_ENV !== 'production') warnOfDroppedWork(this.jobs);
    stop(this.routes.filter((route) => !route.finishOnClose));
    if (!this.routes.some((route) => route.finishOnClose)) return;
    return new Promise((resolve) => {
      this.run(() => this.timers.forEach((hurry) => guard(this.bloc, hurry)));
      this.onIdle(() => (stop(this.routes), resolve(end())));
    });
  }

  #drain(): void {
    for (let batch; (batch = this.#waiting ?? (!this.#oldest && this.#onIdle));) {
      if (this.#waiting) this.#waiting = undefined;
      else this.#onIdle = undefined;
      for (const task of batch) task();
    }
  }
}
