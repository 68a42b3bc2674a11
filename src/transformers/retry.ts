import { checkOptions, checkVerdict } from '../core/check-options.js';
import { checkDuration } from '../core/clock.js';
import { development } from '../core/development.js';
import type { Finish } from '../core/events/finish.js';
import { clockOf } from '../core/events/lane.js';
import { Run } from '../core/events/run.js';
import { REPORT } from '../core/internal.js';
import type { Transformer } from '../core/events/transformer.js';
import { around, lastFailures } from './around.js';
import { checkInner } from './check-inner.js';
import { concurrent } from './concurrent.js';
import { startTimer } from './timer.js';

/** The settings of `retry`. Attempts count from 1, and both functions get the one that failed. */
export interface RetryOptions {
  /** How many more times a failed handler may run, or `Infinity`. */
  readonly times: number;
  /**
   * Milliseconds before the next attempt. Default: 500, doubling up to 30,000, and each cut at
   * random by up to a half, so that clients do not all come back at once.
   */
  readonly delay?: number | ((attempt: number, error: unknown) => number) | undefined;
  /** Whether this failure is worth another attempt. Default: any is. */
  readonly when?: ((error: unknown, attempt: number) => boolean) | undefined;
}

/** What an attempt that timed out throws later is no last failure. */
class Attempt extends Run {
  override [REPORT](error: unknown): void {
    if (this.status !== 'failed') super[REPORT](error);
  }
}

const FIRST_DELAY_MS = 500;
const LONGEST_DELAY_MS = 30_000;

/**
 * Runs a failed handler again, with a fresh `emit`. The event keeps its place in `inner` meanwhile,
 * and only its last failure is reported.
 */
export function retry<Event = unknown>(
  options: RetryOptions,
  inner: Transformer<Event> = concurrent(),
): Transformer<Event> {
  checkSettings(options);
  checkInner(inner, 'retry({ times: 2 }, %)');
  if (development && process.env.NODE_ENV !== 'production')
    checkOptions('retry', options, ['times', 'delay', 'when']);
  const { times, delay, when } = options;

  return around('retry', inner, (lane) => (job, next) => {
    const { route, event } = job;
    let attempts = 0;
    let stop: () => void;

    const delayAfter = (error: unknown): number => {
      if (typeof delay === 'number') return delay;
      // Under a test tool's clock, a run must repeat itself exactly.
      const share = clockOf(lane) ? 1 : 1 - Math.random() / 2;
      const ms = delay
        ? delay(attempts, error)
        : Math.min(FIRST_DELAY_MS * 2 ** (attempts - 1), LONGEST_DELAY_MS) * share;
      checkDuration(ms, 'retry({ delay: () => % })');
      return ms;
    };

    const ended: Finish = (status, error) => {
      if (job.status) return;
      try {
        if (
          status !== 'failed' ||
          attempts > times ||
          (when && !checkVerdict('when', when(error, attempts)))
        ) {
          return job.settle(status, error);
        }
        lastFailures.set(job, error);
        stop = startTimer(lane, delayAfter(error), () => route.loop.run(attempt));
        // `when` or `delay` may have closed the bloc.
        if (job.status) stop();
      } catch (thrown) {
        job[REPORT](thrown);
        job.settle('failed', error);
      }
    };

    const attempt = (): void => {
      if (job.status) return;
      attempts++;
      const run = new Attempt(route, event, ended, job);
      stop = () => run.cancel();
      job.phase = run.phase = 'call';
      route.loop.tell?.(run);
      next(run);
      job.phase = 'wait';
    };

    job.onSettled(() => stop());
    attempt();
  });
}

function checkSettings(options: RetryOptions): void {
  const { times, delay, when } = (options as Partial<RetryOptions> | undefined) ?? {};
  if (times !== Infinity && !(Number.isInteger(times) && (times as number) >= 0)) {
    throw new RangeError(
      'retry: say how often with a whole number from 0, as in retry({ times: 2 }).',
    );
  }
  if (delay !== undefined && typeof delay !== 'function')
    checkDuration(delay, 'retry({ delay: % })');
  if (when !== undefined && typeof when !== 'function') {
    throw new TypeError(
      'retry: when is not a function. Pass when: (error, attempt) => true or false.',
    );
  }
}
