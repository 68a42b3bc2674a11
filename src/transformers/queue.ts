import type { Job, Transformer } from '../core/events/transformer.js';

interface Place {
  readonly job: Job;
  next: Place | undefined;
}

/** Runs at most `limit` jobs at a time, and the others in the order they came. */
export const queue =
  (limit: number): Transformer =>
  () => {
    let running = 0;
    let first: Place | undefined;
    let last: Place | undefined;
    const advance = (): void => {
      const place = first;
      if (!place) return void running--;
      if (!(first = place.next)) last = undefined;
      // Unlinked, because a dead place in old memory would keep all later ones alive.
      place.next = undefined;
      run(place.job);
    };
    const run = (job: Job): void => {
      job.onSettled(advance);
      job.start();
    };
    return (job) => {
      if (running < limit) return (running++, run(job));
      const place: Place = { job, next: undefined };
      last = last ? (last.next = place) : (first = place);
    };
  };
