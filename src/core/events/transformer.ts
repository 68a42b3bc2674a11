import type { Route } from './route.js';

/** One event on its way to one handler. */
export interface Job<Event = unknown> {
  readonly event: Event;
  /** Runs the handler. Does nothing if the job has started or ended. */
  start(): void;
  /** Ends the job: as `dropped` if it has not started, else as `cancelled`. */
  cancel(): void;
  /** Ends the job as `failed` and reports the error. */
  fail(error: unknown): void;
  /** Calls back once the job has ended, however it did. Closing the bloc ends every job. */
  onSettled(callback: () => void): void;
  /** @internal Asks `when` now, in place of at the start. False if the job has ended. */
  admit?(): boolean;
}

/** The place of one transformer: one for each `on` or task, and one for each key of `perKey`. */
export interface Lane {
  /** Calls back when the bloc closes or `perKey` frees the lane. */
  onClose(callback: () => void): void;
  /** Says that a timer is pending, which keeps the lane alive. Call the result once to release. */
  hold(): () => void;
  /** @internal For a lane that must know of each job: see `spawn` in lane.ts. */
  spawn?(event: unknown): Job;
  /** @internal A lane of the user's making may lack it. */
  readonly route?: Route;
}

/**
 * Decides when events reach their handler. It is called once for each lane, and the function it
 * returns gets each job, which it must start or cancel sooner or later.
 */
export type Transformer<Event = unknown> = (lane: Lane) => (job: Job<Event>) => void;
