import type { Activity } from '../../core/events/activity.js';
import type { ProcessResult } from '../../core/events/handler.js';
import type { AnyBloc } from '../../core/observer.js';

// What is recorded holds states and events as they are, unread, so that recording costs the same for
// any size. It holds no bloc and no job, which would keep a whole screen of the app in memory.

export interface Moment {
  /** Counts up, and orders moments that share a time. */
  readonly order: number;
  /** Milliseconds since the recording began. */
  readonly time: number;
  /** Shared by the moments of one synchronous run of code. */
  readonly turn: number;
}

/** A bloc, open or closed. */
export interface Subject {
  readonly name: string;
  readonly prototype: object;
  readonly created: Moment;
  closed?: Moment;
  /** The names of the kinds that it has handlers for. */
  kinds?: readonly string[];
  /** Gives the bloc until it is closed or collected. */
  bloc: { deref(): AnyBloc | undefined } | undefined;
  /** Goes up wherever the recording misses some of what the bloc did, and after a jump. */
  stretch: number;
  /** While the bloc shows a state that was jumped to, its real one. */
  latest?: { readonly state: unknown } | undefined;
}

/** One handler or task, or the place of what happens outside them. */
export interface Lane {
  readonly subject: Subject;
  readonly label: string;
  /** For a task, the field that holds it if that is public, or else `''`. */
  readonly task?: string | undefined;
  readonly isOutside?: true;
}

export type Status = 'waiting' | 'running' | ProcessResult['status'];

/** Why an event was dropped or cancelled. */
export interface Cause {
  readonly kind: 'close' | 'cancel' | 'cancelOn' | 'when' | 'replaced' | 'refused' | 'transformer';
  /** The event that did it, or that was in the way. */
  by?: Span | undefined;
}

/** One event in one handler, or one step that no handler made. */
export interface Span {
  lane: Lane;
  readonly event: unknown;
  readonly added: Moment;
  started?: Moment;
  ended?: Moment;
  status: Status;
  cause?: Cause;
  steps: Step[];
  /** How many of its first steps are no longer kept. */
  forgotten: number;
  readonly stretch: number;
  /** What the bloc was doing when the event came. */
  readonly met: Activity;
  /** Whether a transformer's timer was pending then. */
  readonly metTimer: boolean;
  /** When a transformer's timer had last begun or ended. */
  readonly timerTime: number;
  /** Whether it came while one of the bloc's handlers ran, which may have added it. */
  isNested: boolean;
}

export type Detail =
  | { readonly kind: 'state'; readonly before: unknown; readonly value: unknown }
  | { readonly kind: 'effect' | 'error' | 'ignored'; readonly value: unknown }
  | { readonly kind: 'attempt'; readonly value: number };

export type Step = Detail & { readonly span: Span; readonly at: Moment };

export const subjectOf = (span: Span): Subject => span.lane.subject;
