import { CONFIG, OBSERVE } from '../internal.js';
import type { AnyBloc } from '../observer.js';
import { reportRejection, reportTo } from '../state/report.js';
import type { Resolve } from './dispatch.js';
import type { ProcessResult } from './handler.js';
import type { EventHooks } from './route.js';
import type { Run } from './run.js';

export type Status = ProcessResult['status'];

/** Hears that a job has ended, in place of the hooks. */
export type Finish = (job: Run, status: Status, error: unknown) => void;

/** When several handlers take one event, it ends with the last of these that any of them had. */
const SEVERITY: readonly Status[] = ['dropped', 'done', 'cancelled', 'failed'];

/** Tells the hooks, and whoever awaits the event, how it ended. */
export function finishEvent(
  bloc: AnyBloc,
  hooks: EventHooks | undefined,
  event: unknown,
  status: Status,
  error: unknown,
  resolve?: Resolve,
): void {
  try {
    reportRejection(bloc, hooks?.onDone(event, resultOf(bloc, status, error)));
  } catch (thrown) {
    reportTo(bloc, thrown);
  }
  if (bloc[CONFIG].observer) bloc[OBSERVE]('onDone', event, resultOf(bloc, status, error));
  resolve?.(resultOf(bloc, status, error) as ProcessResult<never>);
}

const resultOf = ({ state }: AnyBloc, status: Status, error: unknown): ProcessResult =>
  status === 'failed' ? { status, state, error } : { status, state };

/** Finishes an event once all of its jobs have. */
export function join(count: number, resolve?: Resolve): Finish {
  let worst: Status = 'dropped';
  let cause: unknown;
  return ({ route, event }, status, error) => {
    if (SEVERITY.indexOf(status) > SEVERITY.indexOf(worst)) {
      worst = status;
      cause = error;
    }
    if (!--count) finishEvent(route.loop.bloc, route.hooks, event, worst, cause, resolve);
  };
}
