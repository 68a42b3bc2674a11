// Keys of the members that the package's own entries share. As symbols they cannot clash with a
// name in a user's subclass, and they stay out of the published types.

export const APPLY = Symbol();
export const COMMIT = Symbol();
export const CONFIG = Symbol();
export const LOOP = Symbol();
export const OBSERVE = Symbol();
export const PLUGINS = Symbol();
export const REPORT = Symbol();
export const SEND = Symbol();
export const WATCH = Symbol();

/** Returned by the `onError` of an observer that only takes notes, so the console still hears. */
export { REPORT as UNHANDLED };

/**
 * Where a state comes from, when it is not the bloc's own news: it was `restored` from outside, is a
 * step through `history`, or is a `preview`, which is shown but neither stored nor recorded.
 */
export type Origin = 'restored' | 'history' | 'preview';

/** What `hydrate` and `replay` attach to a bloc. */
export interface Plugin<State> {
  /** Runs once `state` is new and before any listener does. */
  changed(state: State, previous: State, origin: Origin | undefined): void;
  /** `close()` waits for this. */
  closed?(): Promise<unknown> | undefined;
  /** A binding has begun or ceased to show the bloc. */
  used?(isUsed: boolean): void;
}

/** What the half that holds state knows of the half that runs work. */
export interface Worker {
  /** Makes new work wait until the matching `leave`. */
  enter(): void;
  leave(): void;
  /** Stops the work. If some has to finish first, calls `end` after it and returns its promise. */
  close(end: () => unknown): Promise<unknown> | undefined;
}

export type Steps = (() => unknown)[];

/** The job that emits a state. */
export interface Cause {
  /** Whether the bloc has an `onTransition` of its own. */
  readonly isHeard: unknown;
  /** The calls that come before `onChange`. */
  steps(change: object): Steps;
}
