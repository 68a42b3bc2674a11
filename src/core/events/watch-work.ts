import type { AnyBloc } from '../observer.js';
import { Listeners } from '../state/listeners.js';
import { loopOf } from './event-loop.js';
import type { Run } from './run.js';

/**
 * Hears of a job when it is queued, when it starts, when it is about to emit, when it begins or ends
 * a wait, and when it has ended: see its `phase`, `waits` and `status`. Without a job, a
 * transformer's timer may have ended. It is called in the middle of the bloc's work, so it must only
 * take notes, and not throw.
 */
export type WorkListener = (job: Run | undefined) => void;

const watchers = /* @__PURE__ */ new WeakMap<object, Listeners<Run | undefined>>();

/**
 * The one way to learn what a bloc is doing. The listener first hears of each job that is open now.
 * Returns the function that stops it. A bloc that nobody watches pays one check for each step.
 */
export function watchWork(bloc: AnyBloc, listener: WorkListener): () => void {
  const loop = loopOf(bloc);
  const listeners = watchers.get(loop) ?? new Listeners();
  watchers.set(loop, listeners);
  loop.tell = (job) => {
    for (const [next] of listeners.list) next?.(job, job);
  };
  const remove = listeners.add([listener]);
  for (const job of loop.jobs) listener(job);
  return () => {
    remove();
    if (listeners.list.length === 0) loop.tell = undefined;
  };
}

/** Runs `task` after the step that is under way, and after the starts that this step has asked for. */
export function afterTurn(bloc: AnyBloc, task: () => void): void {
  const loop = loopOf(bloc);
  loop.run(() => loop.run(task));
}
