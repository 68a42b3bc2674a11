import type { Transformer } from '../core/events/transformer.js';

/** Starts every event at once, so handlers overlap. This is the default. */
export function concurrent(): Transformer {
  return () => (job) => job.start();
}
