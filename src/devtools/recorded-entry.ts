/** One thing that a bloc did. It holds short text only, never the event or state itself. */
export interface RecordedEntry {
  /** Counts up from 1. */
  readonly id: number;
  /** Milliseconds since the recorder was made. */
  readonly time: number;
  /** The class name, with `#2` and so on for further open instances. */
  readonly bloc: string;
  readonly kind:
    | 'created'
    | 'event'
    | 'state'
    | 'effect'
    | 'done'
    | 'dropped'
    | 'cancelled'
    | 'failed'
    | 'ignored'
    | 'error'
    | 'closed';
  /** The event, state, effect or error, redacted and cut to about 200 characters. */
  readonly text: string;
}
