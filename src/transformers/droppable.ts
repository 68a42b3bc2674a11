import { development } from '../core/development.js';
import type { Transformer } from '../core/events/transformer.js';
import { checkNoInner } from './check-inner.js';
import { queue } from './queue.js';

/** Drops the events that arrive while one is being handled. */
export function droppable(): Transformer;
export function droppable(...stray: unknown[]): Transformer {
  if (development && process.env.NODE_ENV !== 'production') checkNoInner('droppable', stray);
  return queue(1, true);
}
