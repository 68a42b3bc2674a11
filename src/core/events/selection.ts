import { CONFIG } from '../internal.js';
import type { AnyBloc } from '../observer.js';
import type { EventOf } from './handler.js';
import { isOfKind } from './kind.js';
import type { Route } from './route.js';
import type { Run } from './run.js';
import type { TaskEvent } from './task.js';

/** The events of the work that `Which` names. */
export type EventOfWork<Event, Which> = Which extends (...args: infer Args) => unknown
  ? TaskEvent<Args>
  : EventOf<Event, Which>;

/** The route behind each task. */
export const taskRoutes = /* @__PURE__ */ new WeakMap<object, Route>();

export function checkBloc(caller: string, bloc: unknown): void {
  if (!(bloc as Partial<AnyBloc> | undefined)?.[CONFIG]) {
    throw new TypeError(`${caller}: pass the Cubit or Bloc first, as in ${caller}(this, …).`);
  }
}

/** Checks `which`, and returns its members as a list. Without it, all work is meant. */
export function listWork(caller: string, bloc: AnyBloc, which: unknown): unknown[] | undefined {
  checkBloc(caller, bloc);
  if (which === undefined) return undefined;
  return [which].flat().map((each: unknown) => {
    const route = typeof each === 'function' ? taskRoutes.get(each) : undefined;
    if (route && route.loop.bloc !== bloc) {
      throw new TypeError(`${caller}: this task belongs to another bloc. Pass that bloc with it.`);
    }
    const isKind =
      typeof each === 'function' ? !!each.prototype : /^(string|number|symbol)$/.test(typeof each);
    if (route || isKind) return each;
    throw new TypeError(
      `${caller}: name the work by an event's type or class, by a task, or by a list of those, as ` +
        `in ${caller}(bloc, 'saved') or ${caller}(cubit, cubit.load). A plain method is no task.`,
    );
  });
}

/** The test for the jobs of this work. An attempt is a part of its job, and never counts itself. */
export function jobsOf(work: readonly unknown[] | undefined): (job: Run) => boolean {
  if (!work) return (job) => !job.parent;
  const routeOf = (each: unknown): Route | undefined => taskRoutes.get(each as object);
  const routes = work.map(routeOf);
  const kinds = work.filter((each) => !routeOf(each));
  return (job) => !job.parent && (routes.includes(job.route) || isOfKind(job.event, kinds));
}
