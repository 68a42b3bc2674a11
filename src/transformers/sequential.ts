import type { Transformer } from '../core/events/transformer.js';
import { queue } from './queue.js';

/** Runs events one at a time, in the order they were added. */
export function sequential(): Transformer {
  return queue(1);
}
