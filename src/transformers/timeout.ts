import { checkDuration } from '../core/clock.js';
import { eventName } from '../core/events/misuse.js';
import type { Transformer } from '../core/events/transformer.js';
import { namedError } from '../core/named-error.js';
import { around, lastFailures } from './around.js';
import { checkInner } from './check-inner.js';
import { concurrent } from './concurrent.js';
import { startTimer } from './timer.js';

/**
 * Aborts a handler that has run for `ms`, and fails it with an error named `TimeoutError`. Time spent
 * waiting in `inner` does not count.
 */
export function timeout<Event = unknown>(
  ms: number,
  inner: Transformer<Event> = concurrent(),
): Transformer<Event> {
  checkDuration(ms, 'timeout(%)');
  checkInner(inner, 'timeout(5000, %)');
  return around('timeout', inner, (lane) => (job, next) => {
    const expire = (): void => {
      const error = namedError(
        'TimeoutError',
        `The handler of ${eventName(job.event)} took over ${ms} ms.`,
      );
      job.fail(
        lastFailures.has(job) ? Object.assign(error, { cause: lastFailures.get(job) }) : error,
      );
    };
    job.onSettled(startTimer(lane, ms, expire));
    next(job);
  });
}
