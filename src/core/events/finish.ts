import { CONFIG, OBSERVE } from '../internal.js';
import { reportRejection, reportTo } from '../state/report.js';
import type { Plan, Resolve } from './dispatch.js';
import type { ProcessResult } from './handler.js';

export type Status = ProcessResult['status'];

/** Hears that a job has ended, in place of the hooks. */
export type Finish = (status: Status, error: unknown) => void;

/** When several handlers take one event, it ends with the last of these that any of them had. */
const SEVERITY: readonly Status[] = ['dropped', 'done', 'cancelled', 'failed'];

/** Tells the hooks, and whoever awaits the event, how it ended. */
export const finishEvent = (
  { loop: { bloc }, hooks }: Pick<Plan, 'loop' | 'hooks'>,
  event: unknown,
  status: Status,
  error: unknown,
  resolve?: Resolve,
): void => {
  const result = { status, state: bloc.state } as {
    -readonly [K in keyof ProcessResult]: ProcessResult<never>[K];
  };
  if (status === 'failed') result.error = error;
  try {
    reportRejection(bloc, hooks.onDone(event, result));
  } catch (thrown) {
    reportTo(bloc, thrown);
  }
  if (bloc[CONFIG].observer) bloc[OBSERVE]('onDone', event, result);
  resolve?.(result);
};

/** Finishes an event once all of its jobs have. */
export const join = (plan: Plan, event: unknown, resolve?: Resolve): Finish => {
  let count = plan.routes.length;
  let worst: Status;
  let cause: unknown;
  return (status, error) => {
    if (SEVERITY.indexOf(status) > SEVERITY.indexOf(worst)) {
      worst = status;
      cause = error;
    }
    if (!--count) finishEvent(plan, event, worst, cause, resolve);
  };
};
