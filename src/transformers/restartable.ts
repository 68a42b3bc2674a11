import { development } from '../core/development.js';
import type { Job, Transformer } from '../core/events/transformer.js';
import { checkNoInner } from './check-inner.js';

/** Cancels the running handler when a new event arrives, so only the latest one emits. */
export function restartable(): Transformer;
export function restartable(...stray: unknown[]): Transformer {
  if (development && process.env.NODE_ENV !== 'production') checkNoInner('restartable', stray);
  return () => {
    let latest: Job | undefined;
    return (job) => {
      // An event that `when` refuses, or that was cancelled on its way here, cancels nothing.
      if (job.admit?.() === false) return;
      const previous = latest;
      latest = job;
      previous?.cancel();
      job.start();
    };
  };
}
