import type { Job, Transformer } from '../core/events/transformer.js';
import { concurrent } from './concurrent.js';
import { checkDuration, startTimer } from './timer.js';

/** Passes an event on to `inner` once `ms` have gone by without another. Earlier ones are dropped. */
export function debounce<Event = unknown>(
  ms: number,
  inner: Transformer<Event> = concurrent(),
): Transformer<Event> {
  checkDuration('debounce', ms);
  return (lane) => {
    const accept = inner(lane);
    let waiting: Job<Event> | undefined;
    return (job) => {
      const replaced = waiting;
      waiting = job;
      const stop = startTimer(lane, ms, () => {
        waiting = undefined;
        try {
          accept(job);
        } catch (error) {
          job.fail(error);
        }
      });
      job.onSettled(stop);
      replaced?.cancel();
    };
  };
}
