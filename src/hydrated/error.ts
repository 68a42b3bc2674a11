import { about } from './messages.js';

/** Why a state could not be restored or stored. */
export type HydrationProblem =
  | 'corrupt'
  | 'invalid'
  | 'migration'
  | 'newer'
  | 'limit'
  | 'unserializable'
  | 'merge'
  | 'read'
  | 'write';

/** What a persisted bloc reports to `onError`. `cause` holds the underlying error, if any. */
export class HydrationError extends Error {
  override readonly name: string = 'HydrationError';
  /** The bloc's storage key. */
  readonly key: string;
  readonly problem: HydrationProblem;

  constructor(key: string, problem: HydrationProblem, message: string, cause?: unknown) {
    const detail = cause instanceof Error ? `${cause.name}: ${cause.message}` : cause;
    super(about(key, message) + (typeof detail === 'string' ? ` (${detail})` : ''), { cause });
    this.key = key;
    this.problem = problem;
  }
}
