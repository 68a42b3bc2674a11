import { calledOff } from '../../core/events/cancel.js';
import type { Run } from '../../core/events/run.js';
import type { Cause, Span } from './model.js';

/** What the bloc is in the middle of, at the moment when a job ends. */
export interface Scene {
  readonly isClosed: boolean;
  /** The event that has come, and whose `cancelOn` is at work. */
  readonly arriving: Span | undefined;
  /** The event that its transformer is being handed. */
  readonly offered: Span | undefined;
  readonly running: ReadonlyMap<Run, Span>;
}

/** Why this job was dropped or cancelled. */
export function blame(
  job: Run,
  span: Span,
  { isClosed, arriving, offered, running }: Scene,
): Cause {
  const find = (test: (job: Run, span: Span) => boolean): Span | undefined => {
    for (const [other, its] of running) if (test(other, its)) return its;
    return undefined;
  };
  if (calledOff.has(job)) return { kind: 'cancel', by: find(({ phase }) => phase === 'call') };
  if (isClosed) return { kind: 'close' };
  if (arriving) return { kind: 'cancelOn', by: arriving };
  if (offered && offered !== span && offered.lane === span.lane)
    return { kind: 'replaced', by: offered };
  if (job.asked && !span.started) return { kind: 'when' };
  if (offered === span) return { kind: 'refused', by: find((_, { lane }) => lane === span.lane) };
  return { kind: 'transformer' };
}
