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
  /** Those that have not ended. One that has stays, so that it is known when it comes out. */
  readonly #open = new Set<Job>();
  #added = 0;

  get oldest(): Job | undefined {
    return this.#open.values().next().value;
  }

  get isEmpty(): boolean {
    return this.#all.size === 0;
  }

  has(job: Job): boolean {
    return this.#open.has(job);
  }

  end(job: Job): void {
    this.#open.delete(job);
  }

  add(job: Job<Event>): void {
    const entry = { job, order: this.#added++ };
    this.#all.add(entry);
    this.#open.add(job);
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
    this.#open.delete(entry.job);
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
