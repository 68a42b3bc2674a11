import { checkOptions } from '../core/check-options.js';
import { checkDuration } from '../core/clock.js';
import { development } from '../core/development.js';
import { offer } from '../core/events/offer.js';
import type { Run } from '../core/events/run.js';
import type { Job, Transformer } from '../core/events/transformer.js';
import { checkInner } from './check-inner.js';
import { concurrent } from './concurrent.js';
import { startTimer } from './timer.js';

/** The settings of `throttle`. */
export interface ThrottleOptions {
  /** Also passes on the last event of each window, when it ends. That opens the next window. */
  readonly trailing?: boolean | undefined;
}

/** Passes an event on to `inner` at once, and drops the others for the next `ms`. */
export function throttle<Event = unknown>(
  ms: number,
  inner: Transformer<Event> = concurrent(),
  options: ThrottleOptions = {},
): Transformer<Event> {
  checkDuration(ms, 'throttle(%)');
  checkInner(inner, 'throttle(300, %, { trailing: true })');
  if (development && process.env.NODE_ENV !== 'production')
    checkOptions('throttle', options, ['trailing']);
  const { trailing } = options;
  return (lane) => {
    const accept = inner(lane);
    let stop: (() => void) | undefined;
    let waiting: Job<Event> | undefined;
    lane.onClose(() => stop?.());

    const pass = (job: Job<Event>): void => {
      const stopThis = (stop = startTimer(lane, ms, windowEnded, true));
      offer(accept, job);
      // An event that `when` refuses opens no window.
      const { asked, status } = job as Partial<Run>;
      if (!asked || status !== 'dropped') return;
      stopThis();
      windowEnded();
    };
    const windowEnded = (): void => {
      const job = waiting;
      stop = waiting = undefined;
      if (job) pass(job);
    };

    return (job) => {
      if (!stop) return pass(job);
      if (!trailing) return job.cancel();
      const replaced = waiting;
      waiting = job;
      job.onSettled(() => {
        if (waiting === job) waiting = undefined;
      });
      replaced?.cancel();
    };
  };
}
