import type { AnyBloc } from '../observer.js';
import { type DerivedSource, fromFeed } from '../state/derive.js';
import { isEqual } from '../state/equality.js';
import { watch } from '../state/watch.js';
import { whenQuiet } from '../state/when-quiet.js';
import type { Bloc } from './bloc.js';
import type { ProcessResult, TypeOf } from './handler.js';
import type { Run } from './run.js';
import { jobsOf, listWork } from './selection.js';
import { afterTurn, watchWork } from './watch-work.js';

type Counter = readonly [work: unknown[] | undefined, source: DerivedSource<number>];

const counters = /* @__PURE__ */ new WeakMap<object, Counter[]>();

/**
 * How many events are running, queued or debounced, as a source that any binding can watch. A
 * synchronous handler never shows. The same arguments give the same source, so a view can call it
 * on every render.
 *
 * @param which - A kind of event, a task, or a list of those. Without it, all work.
 */
export function pending<
  Event,
  const Which extends
    | TypeOf<Event>
    | (abstract new (...args: never[]) => Event)
    | ((...args: never) => Promise<ProcessResult>),
>(
  bloc: AnyBloc & Pick<Bloc<Event, unknown>, 'add' | 'process'>,
  which: Which | readonly Which[],
): DerivedSource<number>;
/** How many calls of this task or these tasks, or else how many calls and events at all, are open. */
export function pending(
  bloc: AnyBloc,
  which?:
    | ((...args: never) => Promise<ProcessResult>)
    | readonly ((...args: never) => Promise<ProcessResult>)[],
): DerivedSource<number>;
export function pending(bloc: AnyBloc, which?: unknown): DerivedSource<number> {
  const work = listWork('pending', bloc, which);
  const known = counters.get(bloc) ?? [];
  counters.set(bloc, known);
  let counter = known.find(([other]) => isEqual(other, work));
  if (!counter) known.push((counter = [work, count(bloc, jobsOf(work))]));
  return counter[1];
}

/** In its handler's `await`, or in a transformer that has had its chance to start it. */
const isWaiting = (job: Run): boolean =>
  job.phase ? job.phase === 'wait' : job.loop.offered !== job;

function count(bloc: AnyBloc, isNamed: (job: Run) => boolean): DerivedSource<number> {
  /** Jobs that may yet end in the turn in which they came. */
  const fresh = new Set<Run>();
  /** The open jobs of each event, by what the jobs of one event share. */
  const events = new Map<object, Set<Run>>();
  let listener: (() => void) | undefined;
  // Once all handlers are through, so that one job replacing another is no change.
  const announce = (): void => listener?.();
  const changed = (): void => listener && whenQuiet(announce, true);

  const show = (job: Run): void => {
    if (!fresh.delete(job)) return;
    const event = job.finish ?? job;
    events.set(event, (events.get(event) ?? new Set<Run>()).add(job));
    changed();
  };

  watchWork(bloc, (job) => {
    if (!job || !isNamed(job)) return;
    const event = job.finish ?? job;
    const jobs = events.get(event);
    if (job.status) {
      fresh.delete(job);
      if (jobs?.delete(job) && jobs.size === 0 && events.delete(event)) changed();
    } else if (!jobs?.has(job) && !fresh.has(job)) {
      fresh.add(job);
      afterTurn(bloc, () => show(job));
    }
  });

  return fromFeed({
    owner: bloc,
    read() {
      // A handler or a `when` reads in the middle of a turn, and must see all that already waits.
      for (const job of fresh) if (isWaiting(job)) show(job);
      return events.size;
    },
    connect(notify, end) {
      listener = notify;
      const stop = watch(
        bloc,
        () => {},
        () => (notify(), end()),
      );
      return () => {
        listener = undefined;
        stop();
      };
    },
  });
}
