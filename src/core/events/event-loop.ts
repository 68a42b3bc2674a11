import type { Job } from './transformer.js';

/** A job as a node of the loop's list. */
export interface OpenJob extends Job {
  older: OpenJob | undefined;
  newer: OpenJob | undefined;
  readonly isRunning: boolean;
  /** How many sources its handler follows. */
  readonly following: number;
}

/**
 * Keeps one bloc's work in order. While a handler's synchronous part or a listener runs, new work
 * waits here, so nothing interleaves and no chain of events grows the stack.
 */
export class EventLoop {
  /** Above zero while work must wait. */
  depth = 0;
  /** The job that its transformer is being handed, which alone may start at once. */
  offered: Job | undefined;
  /** How many transformer timers are pending. */
  holds = 0;
  // The jobs that have not ended form a linked list, so that joining and leaving allocate nothing.
  oldest: OpenJob | undefined;
  #newest: OpenJob | undefined;
  #waiting: (() => void)[] | undefined;
  #idle: (() => void)[] | undefined;

  /** Runs `task` now or, if something is running, right after it. `task` must not throw. */
  run(task: () => void): void {
    if (this.depth++ > 0) (this.#waiting ??= []).push(task);
    else task();
    this.leave();
  }

  /** Undoes a `depth++`. The outermost call runs the work that waited. */
  leave(): void {
    if (this.depth === 1 && (this.#waiting ?? this.#idle)) this.#drain();
    this.depth--;
  }

  open(job: OpenJob): void {
    if ((job.older = this.#newest)) job.older.newer = job;
    else this.oldest = job;
    this.#newest = job;
  }

  end(job: OpenJob): void {
    const { older, newer } = job;
    if (older) older.newer = newer;
    else this.oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    job.older = job.newer = undefined;
  }

  idle(): Promise<void> {
    return new Promise((resolve) => this.run(() => (this.#idle ??= []).push(resolve)));
  }

  #drain(): void {
    for (let batch; (batch = this.#waiting);) {
      this.#waiting = undefined;
      for (const task of batch) task();
    }
    if (this.oldest) return;
    for (const resolve of this.#idle ?? []) resolve();
    this.#idle = undefined;
  }
}
