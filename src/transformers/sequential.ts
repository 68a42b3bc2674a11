import type { Job, Transformer } from '../core/events/transformer.js';

interface Place {
  readonly job: Job;
  next: Place | undefined;
}

/** Runs events one at a time, in the order they were added. */
export function sequential(): Transformer {
  return () => {
    let first: Place | undefined;
    let last: Place | undefined;
    const advance = (): void => {
      const ended = first as Place;
      first = ended.next;
      // Unlinked, because a dead place in old memory would keep all later ones alive.
      ended.next = undefined;
      if (first) run(first.job);
      else last = undefined;
    };
    const run = (job: Job): void => {
      job.onSettled(advance);
      job.start();
    };
    return (job) => {
      const place: Place = { job, next: undefined };
      if (last) last = last.next = place;
      else run((first = last = place).job);
    };
  };
}
