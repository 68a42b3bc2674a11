import type { Job, Transformer } from '../core/events/transformer.js';

/** Lets the running handler finish, and then runs only the newest event that came meanwhile. */
export function keepLatest(): Transformer {
  return () => {
    let busy = false;
    let waiting: Job | undefined;
    const advance = (): void => {
      const job = waiting;
      waiting = undefined;
      busy = !!job;
      job?.onSettled(advance);
      job?.start();
    };
    return (job) => {
      const replaced = waiting;
      waiting = job;
      replaced?.cancel();
      if (!busy) advance();
    };
  };
}
