import type { Job } from '../core/events/transformer.js';

interface Entry<Event> {
  readonly job: Job<Event>;
  readonly order: number;
  /** The next job with the very same event. */
  twin?: Entry<Event>;
}

/** The jobs whose events are somewhere in a pipeline, in order and found by event. */
export class WaitingJobs<Event> {
  readonly #all = new Set<Entry<Event>>();
  readonly #byEvent = new Map<Event, { first: Entry<Event>; last: Entry<Event> }>();
  #added = 0;

  add(job: Job<Event>): void {
    const entry = { job, order: this.#added++ };
    this.#all.add(entry);
    const twins = this.#byEvent.get(job.event);
    if (twins) twins.last = twins.last.twin = entry;
    else this.#byEvent.set(job.event, { first: entry, last: entry });
  }

  /** Removes the oldest job with this event. */
  take(event: Event): Entry<Event> | undefined {
    const twins = this.#byEvent.get(event);
    if (!twins) return undefined;
    const entry = twins.first;
    if (entry.twin) twins.first = entry.twin;
    else this.#byEvent.delete(event);
    this.#all.delete(entry);
    return entry;
  }

  /** Removes the jobs that were added before the one at `order`. */
  takeBefore(order: number): Job<Event>[] {
    const jobs = [];
    for (const entry of this.#all) {
      if (entry.order >= order) break;
      this.take(entry.job.event);
      jobs.push(entry.job);
    }
    return jobs;
  }
}
