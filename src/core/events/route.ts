import { development } from '../development.js';
import { CONFIG, WATCH } from '../internal.js';
import { checkRoute } from './checks.js';
import type { EventLoop } from './event-loop.js';
import type { EventHandler, ProcessResult, WorkOptions } from './handler.js';
import type { Job } from './transformer.js';

/** The hooks of a Bloc, which hear its events but not its tasks. */
export interface EventHooks {
  onEvent: (event: unknown) => unknown;
  onTransition: (transition: object) => unknown;
  onDone: (event: unknown, result: ProcessResult) => unknown;
}

/** One `on` or one task: a handler, its options and its transformer's lane. */
export interface Route extends WorkOptions<unknown, unknown> {
  readonly loop: EventLoop;
  readonly handler: EventHandler<unknown, unknown, unknown>;
  readonly hooks: EventHooks;
  /** The kinds that it handles. A task has none. */
  readonly kinds: readonly unknown[];
  /** One kind, or a list. */
  readonly cancelOn?: unknown;
  accept?: ((job: Job) => unknown) | undefined;
}

export const addRoute = (
  loop: EventLoop,
  handler: unknown,
  options: object | undefined,
  kinds: readonly unknown[],
  hooks: EventHooks,
): Route => {
  if (development && process.env.NODE_ENV !== 'production')
    checkRoute(loop, handler, options, kinds);
  const route = { loop, handler, kinds, hooks, ...options } as Route;
  route.accept = (route.transformer ?? loop.bloc[CONFIG].transformer)?.({
    route,
    onClose: (callback) => loop.bloc[WATCH](undefined, callback),
    hold: () => {
      loop.holds++;
      return () => {
        loop.holds--;
        loop.tell?.();
      };
    },
  });
  loop.routes.push(route);
  return route;
};
