import type { Job, Transformer } from '../core/events/transformer.js';

/** Cancels the running handler when a new event arrives, so only the latest one emits. */
export function restartable(): Transformer {
  return () => {
    let latest: Job | undefined;
    return (job) => {
      const previous = latest;
      latest = job;
      previous?.cancel();
      job.start();
    };
  };
}
