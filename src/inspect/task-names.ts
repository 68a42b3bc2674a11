import { loopOf } from '../core/events/event-loop.js';
import { taskRoutes } from '../core/events/selection.js';
import { watchWork } from '../core/events/watch-work.js';
import type { AnyBloc } from '../core/observer.js';
import { isObject } from '../core/state/equality.js';

/** The public field that holds a task, or else `''`. */
export function fieldOfTask(bloc: AnyBloc, route: object): string {
  // By descriptor, so that no getter runs.
  const fields = Object.entries(Object.getOwnPropertyDescriptors(bloc));
  return fields.find(([, { value }]) => taskRoutes.get(value as object) === route)?.[0] ?? '';
}

/** Shows the call of a task that has no `name` under the name of its field. */
export class TaskNames {
  readonly #named = new WeakMap<object, object>();

  /**
   * For `onEvent`. Which task was called is known only a moment later, before anything else
   * happens to it, so `then` is called with the event to show.
   */
  hear(bloc: AnyBloc, event: unknown, then?: (shown: unknown) => void): void {
    if (!isUnnamedCall(bloc, event)) return then?.(event);
    const stop = watchWork(bloc, (job) => {
      if (job?.event !== event) return;
      stop();
      const type = fieldOfTask(bloc, job.route);
      if (type) this.#named.set(event, { ...event, type });
      try {
        then?.(this.shown(event));
      } catch (error) {
        console.error(error);
      }
    });
  }

  shown<Event>(event: Event): Event {
    return (this.#named.get(event as object) as Event | undefined) ?? event;
  }
}

/** A Bloc may have an event of its own that looks like one. */
const isUnnamedCall = (bloc: AnyBloc, event: unknown): event is object =>
  isObject(event) &&
  event.type === 'task' &&
  Array.isArray(event.args) &&
  !loopOf(bloc).routes.some(({ kinds, cancelOn }) =>
    kinds.concat(cancelOn).some((kind) => kind === 'task' || isInstance(event, kind)),
  );

const isInstance = (event: object, kind: unknown): boolean =>
  typeof kind === 'function' && event instanceof kind;
