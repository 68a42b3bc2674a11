/** One thing that can happen next in a run. */
export interface Move {
  /** The same in every run that has come to this point. */
  readonly id: string;
  /** `reach` is a call reaching its fake. The others happen to the blocs. */
  readonly kind: 'event' | 'reach' | 'answer' | 'failure' | 'timer';
  readonly call?: Call;
  play(): void;
}

/** A call to a deferred function, or a reader of a deferred stream. */
export interface Call {
  /** Counts from 1. */
  readonly number: number;
  readonly method: string;
  readonly args: readonly unknown[];
  /** The name and the arguments, as they were when it was made. */
  readonly signature: string;
  readonly isStream: boolean;
  /** A stream that was opened before the first event, and so belongs to none. */
  readonly isStanding: boolean;
  /** It was made in answer to one of `failures`, as a clean-up is. */
  readonly followsFailure: boolean;
  /** Whether `failures` can still make it reject. */
  canFail: boolean;
}
