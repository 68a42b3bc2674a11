import { CONFIG, OBSERVE } from '../internal.js';
import type { EventLoop } from './event-loop.js';
import { finishEvent, join } from './finish.js';
import type { ProcessResult } from './handler.js';
import { reportRejection, reportTo } from '../state/report.js';
import { offer } from './offer.js';
import type { EventHooks, Route } from './route.js';
import { Run } from './run.js';

export type Resolve = (result: ProcessResult<never>) => void;

/**
 * Hands an event to its routes: at once or, if the loop is busy, in its turn. The work of the
 * routes in `cancels` is cancelled first.
 */
export function submit(
  loop: EventLoop,
  event: unknown,
  routes: readonly Route[],
  resolve?: Resolve,
  hooks?: EventHooks,
  cancels?: readonly Route[],
): void {
  // Once the bloc is closed no route takes a new event, not even one that is finishing.
  if (loop.bloc.isClosed) routes = [];
  // `bind` and a hand-made pair, because a closure here would cost every event an allocation.
  if (loop.depth) return loop.run(dispatch.bind(0, loop, event, routes, resolve, hooks, cancels));
  loop.enter();
  dispatch(loop, event, routes, resolve, hooks, cancels);
  loop.leave();
}

function dispatch(
  loop: EventLoop,
  event: unknown,
  routes: readonly Route[],
  resolve?: Resolve,
  hooks?: EventHooks,
  cancels?: readonly Route[],
): void {
  const { bloc } = loop;
  if (bloc.isClosed && !routes.some((route) => route.finishOnClose)) {
    bloc[OBSERVE]('onIgnored', { kind: 'add', value: event });
    return resolve?.({ status: 'dropped', state: bloc.state as never });
  }
  try {
    reportRejection(bloc, hooks?.onEvent(event));
  } catch (error) {
    reportTo(bloc, error);
  }
  if (bloc[CONFIG].observer) bloc[OBSERVE]('onEvent', event);
  if (cancels?.length) loop.cancel(cancels);
  if (!routes.length) finishEvent(bloc, hooks, event, 'done', undefined, resolve);
  const finish = resolve || routes.length > 1 ? join(routes.length, resolve) : undefined;
  for (let index = 0; index < routes.length; index++) {
    const route = routes[index] as Route;
    const run = (loop.offered = new Run(route, event, finish));
    if ((bloc.isClosed && !route.finishOnClose) || loop.refuses?.(run)) run.cancel();
    else if (route.accept) offer(route.accept, run);
    else run.start();
    loop.offered = undefined;
  }
}
