import type { Transformer } from '../core/events/transformer.js';
import { concurrent } from './concurrent.js';
import { checkDuration, startTimer } from './timer.js';

/** Passes an event on to `inner` at once, and drops the others for the next `ms`. */
export function throttle<Event = unknown>(
  ms: number,
  inner: Transformer<Event> = concurrent(),
): Transformer<Event> {
  checkDuration('throttle', ms);
  return (lane) => {
    const accept = inner(lane);
    let stop: (() => void) | undefined;
    lane.onClose(() => stop?.());
    return (job) => {
      if (stop) return job.cancel();
      stop = startTimer(lane, ms, () => (stop = undefined));
      accept(job);
    };
  };
}
