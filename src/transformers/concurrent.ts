import { checkOptions } from '../core/check-options.js';
import { development } from '../core/development.js';
import type { Transformer } from '../core/events/transformer.js';
import { queue } from './queue.js';

/** The settings of `concurrent`. */
export interface ConcurrentOptions {
  /** How many handlers may run at a time. The others wait in order. Default: any number. */
  readonly limit?: number | undefined;
}

/** Starts every event at once, so handlers overlap. This is the default. */
export function concurrent(options?: ConcurrentOptions): Transformer {
  if (development && process.env.NODE_ENV !== 'production') checkLimit(options);
  return queue(options?.limit ?? Infinity);
}

function checkLimit(options: ConcurrentOptions | undefined): void {
  const limit =
    typeof options === 'object'
      ? (options?.limit ?? Infinity)
      : options === undefined
        ? Infinity
        : NaN;
  checkOptions('concurrent', typeof options === 'object' ? options : null, ['limit']);
  if (limit === Infinity || (Number.isInteger(limit) && limit >= 1)) return;
  throw new RangeError('concurrent: pass a whole number from 1, such as concurrent({ limit: 3 }).');
}
