import { development } from '../development.js';
import { CONFIG, OBSERVE } from '../internal.js';
import { reportRejection, reportTo } from '../state/report.js';
import { warnOfRefusedWork } from './checks.js';
import type { EventLoop } from './event-loop.js';
import { finishEvent, join } from './finish.js';
import type { ProcessResult } from './handler.js';
import { offer } from './offer.js';
import type { EventHooks, Route } from './route.js';
import { Run } from './run.js';

export type Resolve = (result: ProcessResult<never>) => void;

/** Where an event of some kind goes. */
export interface Plan {
  readonly loop: EventLoop;
  readonly routes: readonly Route[];
  readonly hooks: EventHooks;
  /** The routes whose work such an event cancels first. */
  readonly cancels?: readonly Route[];
}

/** Hands an event to its routes: at once or, if the loop is busy, in its turn. */
export const submit = (plan: Plan, event: unknown, resolve?: Resolve): void => {
  const { loop } = plan;
  if (development && process.env.NODE_ENV !== 'production') warnOfRefusedWork(plan, event);
  // Once the bloc is closed no route takes a new event, not even one that is finishing.

  if (loop.bloc.isClosed) plan = { loop, routes: [] } as unknown as Plan;
  // `bind` and a hand-made pair, because a closure here would cost every event an allocation.
  if (loop.depth) return loop.run(dispatch.bind(undefined, plan, event, resolve));
  loop.enter();
  dispatch(plan, event, resolve);
  loop.leave();
};

const isIn = (routes: readonly Route[], job: Run): boolean => routes.includes(job.route);

const dispatch = (plan: Plan, event: unknown, resolve?: Resolve): void => {
  const { loop, routes, hooks, cancels } = plan;
  const { bloc } = loop;
  if (bloc.isClosed && !routes.some((route) => route.finishOnClose)) {
    bloc[OBSERVE]('onIgnored', { kind: 'add', value: event });
    return resolve?.({ status: 'dropped', state: bloc.state as never });
  }
  try {
    reportRejection(bloc, hooks.onEvent(event));
  } catch (error) {
    reportTo(bloc, error);
  }
  if (bloc[CONFIG].observer) bloc[OBSERVE]('onEvent', event);
  if (cancels?.length) loop.cancel(isIn.bind(undefined, cancels));
  if (!routes.length) finishEvent(plan, event, 'done', undefined, resolve);
  const finish = (resolve ?? routes[1]) && join(plan, event, resolve);
  for (const route of routes) {
    const job = (loop.offered = new Run(route, event, finish));
    if (loop.refuses?.(job)) job.cancel();
    else if (route.accept) offer(route.accept, job);
    else job.start();
    loop.offered = undefined;
  }
};
