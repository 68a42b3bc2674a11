import type { AnyBloc } from '../observer.js';
import { reportTo } from '../state/report.js';
import type { Bloc } from './bloc.js';
import { type EventLoop, loopOf } from './event-loop.js';
import type { ProcessResult, TypeOf } from './handler.js';
import type { Run } from './run.js';
import { type EventOfWork, jobsOf, listWork } from './selection.js';
import type { TaskEvent } from './task.js';

/**
 * Ends running, queued and debounced work, and leaves the bloc open. Nothing queued starts because
 * of it. A handler that calls this before its first `await` is spared, so it can go on to emit.
 *
 * @param which - A kind of event, a task, or a list of those. Without it, all work.
 * @param where - Picks the events to end.
 */
export function cancel<
  Event,
  const Which extends
    | TypeOf<Event>
    | (abstract new (...args: never[]) => Event)
    | ((...args: never) => Promise<ProcessResult>),
>(
  bloc: AnyBloc & Pick<Bloc<Event, unknown>, 'add' | 'process'>,
  which: Which | readonly Which[],
  where?: (event: NoInfer<EventOfWork<Event, Which>>) => unknown,
): void;
/** Ends the calls of a task, or of several: all, or those that `where` picks. */
export function cancel<const Which extends (...args: never) => Promise<ProcessResult>>(
  bloc: AnyBloc,
  which: Which | readonly Which[],
  where?: (event: NoInfer<EventOfWork<never, Which>>) => unknown,
): void;
/** Ends all of the bloc's work, or the events and calls that `where` picks. */
export function cancel<Event = never>(
  bloc: AnyBloc & Partial<Pick<Bloc<Event, unknown>, 'process'>>,
  which?: undefined,
  where?: (event: NoInfer<Event> | TaskEvent) => unknown,
): void;
export function cancel(bloc: AnyBloc, which?: unknown, where?: (event: never) => unknown): void {
  const isNamed = jobsOf(listWork('cancel', bloc, which));
  if (where !== undefined && typeof where !== 'function') {
    throw new TypeError(
      `cancel: pass a test last, as in cancel(bloc, 'saved', (event) => event.id === 7).`,
    );
  }
  const isPicked = (job: Run): unknown => {
    try {
      return isNamed(job) && (!where || where(job.event as never));
    } catch (error) {
      return reportTo(bloc, error);
    }
  };
  const loop = loopOf(bloc);
  // Any deeper, the call comes from a listener or a hook, and not from the handler itself.
  const callers = loop.depth === 1 ? loop.jobs.filter((job) => job.phase === 'call') : [];
  // The other handlers of the caller's event share its `finish`.
  const spared = new Set(callers.map((job) => job.finish ?? job));
  const ends = (job: Run): unknown =>
    !spared.has(job.finish ?? job) && isPicked(job) && calledOff.add(job);
  if (loop.depth > 0) refuseWaiting(loop, ends);
  loop.cancel(ends);
}

/** The jobs that a call to `cancel` ended. */
export const calledOff = /* @__PURE__ */ new WeakSet<Run>();

type Test = (job: Run) => unknown;

const refusals = /* @__PURE__ */ new WeakMap<EventLoop, Set<Test>>();

/** Drops the events that were added before this call and still wait for their turn. */
function refuseWaiting(loop: EventLoop, isPicked: Test): void {
  const tests = refusals.get(loop) ?? new Set();
  refusals.set(loop, tests.add(isPicked));
  loop.refuses = (job) =>
    (loop.bloc.isClosed && !job.route.finishOnClose) || [...tests].some((test) => test(job));
  loop.run(() => {
    tests.delete(isPicked);
    if (tests.size === 0 && !loop.bloc.isClosed) loop.refuses = undefined;
  });
}
