import { development } from '../development.js';
import { CONFIG } from '../internal.js';
import { checkHandler } from './checks.js';
import type { EventLoop } from './event-loop.js';
import type { EventHandler, ProcessResult, WorkOptions } from './handler.js';
import { Run } from './run.js';
import type { Job, Transformer } from './transformer.js';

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
  readonly hooks: EventHooks | undefined;
  /** The kinds that it handles. A task has none. */
  readonly kinds: readonly unknown[];
  readonly onClose: (() => void)[];
  accept?: ((job: Job) => unknown) | undefined;
}

export function addRoute(
  loop: EventLoop,
  handler: unknown,
  options: object | undefined,
  kinds: readonly unknown[],
  hooks?: EventHooks,
): Route {
  if (development && process.env.NODE_ENV !== 'production') checkHandler(handler, options);
  const config = loop.bloc[CONFIG];
  const { transformer, when, finishOnClose } = (options ?? {}) as WorkOptions<unknown, unknown>;
  const route = {
    loop,
    handler,
    when,
    finishOnClose,
    hooks,
    kinds,
    onClose: [],
  } as unknown as Route;
  route.accept = (transformer ?? config.transformer)?.({
    route,
    clock: config.clock,
    onClose: (callback) => route.onClose.push(callback),
    hold(hurry) {
      const timer = (): unknown => hurry?.();
      loop.timers.add(timer);
      loop.tell?.();
      return () => loop.timers.delete(timer) && loop.tell?.();
    },
    spawn: (event) => new Run(route, event),
  });
  loop.routes.push(route);
  return route;
}
