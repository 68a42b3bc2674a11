import { development } from '../core/development.js';
import type { Transformer } from '../core/events/transformer.js';
import { checkNoInner } from './check-inner.js';
import { queue } from './queue.js';

/** Runs events one at a time, in the order they were added. */
export function sequential(): Transformer;
export function sequential(...stray: unknown[]): Transformer {
  if (development && process.env.NODE_ENV !== 'production') checkNoInner('sequential', stray);
  return queue(1);
}
