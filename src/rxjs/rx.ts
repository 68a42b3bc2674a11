import { Observable, Subject, type Subscription } from 'rxjs';
import type { Job, Transformer } from '../core/events/transformer.js';
import { outsidePipeline, PipelineTimers } from './pipeline-timers.js';
import { WaitingJobs } from './waiting-jobs.js';

/**
 * Makes a transformer from RxJS operators, in the form that Dart's bloc uses. `mapper(event)` runs
 * the handler on subscribe, completes when it ends and cancels it on unsubscribe.
 *
 * @example
 * ```ts
 * rx((events, mapper) => events.pipe(debounceTime(300), switchMap(mapper)))
 * ```
 */
export function rx<Event = unknown>(
  pipeline: (
    events: Observable<Event>,
    mapper: (event: Event) => Observable<never>,
  ) => Observable<unknown>,
): Transformer<Event> {
  return (lane) => {
    const events = new Subject<Event>();
    const waiting = new WaitingJobs<Event>();
    const timers = new PipelineTimers(lane, () => dropIfAtRest());
    let subscription: Subscription | undefined;
    let latest: Event;
    let running = 0;
    let steps = 0;
    let closed = false;

    // With no timer and no handler left to wait for, what has not come out was filtered away.
    const dropIfAtRest = (before = Infinity): void => {
      if (running > 0 || timers.isWaiting || (steps > 0 && before === Infinity)) return;
      const jobs = waiting.takeBefore(before);
      outsidePipeline(() => jobs.forEach((job) => job.cancel()));
    };

    const step = (work: () => void): void => {
      steps++;
      try {
        timers.track(work);
      } finally {
        steps--;
      }
      dropIfAtRest();
    };

    const mapper = (event: Event): Observable<never> =>
      new Observable((subscriber) => {
        if (closed) return;
        const entry = waiting.take(event);
        const job = entry?.job ?? lane.spawn(event);
        if (entry) dropIfAtRest(entry.order);
        running++;
        let ended = false;
        const end = (): void => {
          if (!ended) running--;
          ended = true;
        };
        subscriber.add(() => {
          end();
          outsidePipeline(() => job.cancel());
        });
        job.onSettled(() => {
          end();
          if (!subscriber.closed) step(() => subscriber.complete());
        });
        outsidePipeline(() => job.start());
      });

    // An operator threw, which ends an RxJS pipeline. The next event gets a new one.
    const error = (thrown: unknown): void => {
      subscription = undefined;
      const jobs: Job[] = waiting.takeBefore(Infinity);
      outsidePipeline(() => {
        (jobs.pop() ?? lane.spawn(latest)).fail(thrown);
        for (const job of jobs) job.cancel();
      });
    };

    lane.onClose(() => {
      closed = true;
      subscription?.unsubscribe();
    });

    return (job) => {
      latest = job.event;
      subscription ??= timers.track(() => pipeline(events, mapper).subscribe({ error }), true);
      waiting.add(job);
      timers.eventArrived();
      step(() => events.next(job.event));
    };
  };
}
