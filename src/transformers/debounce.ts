import { checkDuration } from '../core/clock.js';
import { offer } from '../core/events/offer.js';
import type { Job, Transformer } from '../core/events/transformer.js';
import { checkInner } from './check-inner.js';
import { concurrent } from './concurrent.js';
import { startTimer } from './timer.js';

/** Passes an event on to `inner` once `ms` have gone by without another. Earlier ones are dropped. */
export function debounce<Event = unknown>(
  ms: number,
  inner: Transformer<Event> = concurrent(),
): Transformer<Event> {
  checkDuration(ms, 'debounce(%)');
  checkInner(inner, 'debounce(300, %)');
  return (lane) => {
    const accept = inner(lane);
    let waiting: Job<Event> | undefined;
    return (job) => {
      const replaced = waiting;
      waiting = job;
      const pass = (): void => {
        waiting = undefined;
        offer(accept, job);
      };
      job.onSettled(startTimer(lane, ms, pass, true));
      replaced?.cancel();
    };
  };
}
