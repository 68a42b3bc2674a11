import type { Transformer } from '../core/events/transformer.js';
import { queue } from './queue.js';

/** Drops the events that arrive while one is being handled. */
export function droppable(): Transformer {
  return queue(1, true);
}
