import { development } from '../core/development.js';
import type { Job, Transformer } from '../core/events/transformer.js';
import { checkNoInner } from './check-inner.js';

/** Lets the running handler finish, and then runs only the newest event that came meanwhile. */
export function keepLatest(): Transformer;
export function keepLatest(...stray: unknown[]): Transformer {
  if (development && process.env.NODE_ENV !== 'production') checkNoInner('keepLatest', stray);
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
