import { checkDuration, realClock } from '../clock.js';
import { development } from '../development.js';
import { CONFIG, REPORT } from '../internal.js';
import { namedError } from '../named-error.js';
import { guard, reportRejection } from '../state/report.js';
import type { Source } from '../state/source.js';
import { checkPromise, checkFollowed } from './checks.js';
import { follow, isStream } from './follow.js';
import { lateEmit } from './misuse.js';
import type { Run } from './run.js';

/** The member of `emit` that a handler waits in, or `handler` for a generator that is one. */
export type Wait = 'forEach' | 'onEach' | 'delay' | 'wait' | 'handler';

type Callback = (value: unknown) => unknown;

/** Begins a wait, and returns the function that lets go of what it holds. */
type Connect = (
  resolve: (value?: unknown) => void,
  reject: Callback,
  isOn: () => unknown,
) => unknown;

/** A promise that lasts no longer than its job. Nobody has to await it. */
function during(job: Run, kind: Wait, connect: Connect): Promise<unknown> {
  const promise = new Promise((resolve, reject) => {
    const waits = (job.waits ??= new Map());
    const { loop } = job.route;
    let disconnect: unknown;
    const letGo = (): void => guard(job, () => (disconnect as (() => unknown) | undefined)?.());
    const endWith = (settle: Callback) => (value?: unknown) => {
      settle(value);
      if (!waits.delete(interrupt)) return;
      if (!job.status) loop.tell?.(job);
      letGo();
    };
    const interrupt = (): void => {
      const isLate = job.status === 'done';
      const error = isLate
        ? lateEmit(job, kind)
        : namedError('AbortError', 'The handler was cancelled.');
      // Following a source just stops. To begin again after that must throw, or a loop would spin.
      const follows = kind !== 'delay' && kind !== 'wait';
      if (follows && isLate) job[REPORT](error);
      if (follows && (isLate || waits.has(interrupt))) endWith(resolve)();
      else endWith(reject)(error);
    };
    if (job.status) return interrupt();
    waits.set(interrupt, kind);
    loop.tell?.(job);
    try {
      disconnect = connect(endWith(resolve), endWith(reject), () => waits.has(interrupt));
    } catch (error) {
      endWith(reject)(error);
    }
    // A source can end before it has returned the way to disconnect it.
    if (!waits.has(interrupt)) letGo();
  });
  promise.catch(() => {});
  return promise;
}

export const delay = (job: Run, ms: number): Promise<unknown> =>
  during(job, 'delay', (resolve) => {
    if (development && process.env.NODE_ENV !== 'production') checkDuration(ms, 'emit.delay(%)');
    return (job.route.loop.bloc[CONFIG].clock ?? realClock)(ms, resolve);
  });

export function wait(job: Run, given: unknown): Promise<unknown> {
  const promise = Promise.resolve(given);
  // Also if the job has ended, when nobody is left to hear it.
  promise.catch(() => {});
  return during(job, 'wait', (resolve, reject) => {
    if (development && process.env.NODE_ENV !== 'production') checkPromise(given);
    promise.then(resolve, reject);
  });
}

export function each(
  job: Run,
  kind: Wait,
  source: Source<unknown>,
  onData: Callback,
  onError?: Callback,
): Promise<unknown> {
  const connect: Connect = (resolve, reject, isOn) => {
    if (development && process.env.NODE_ENV !== 'production') checkFollowed(kind, source, onData);
    const take = (callback: Callback, value: unknown): void => {
      try {
        if (!isOn()) return;
        const result = callback(value);
        if (kind !== 'onEach') job.emit(result);
        reportRejection(job, result);
      } catch (error) {
        reject(error);
      }
    };
    const failed = (error: unknown): void => {
      if (!isOn()) job.fail(error);
      else if (onError) take(onError, error);
      else reject(error);
      resolve();
    };
    return follow(source, (value) => take(onData, value), failed, resolve);
  };
  // A stream is connected from the moment it exists, so one that comes too late must be released.
  if (job.status && isStream(source))
    guard(job, () =>
      (
        connect(
          () => {},
          () => {},
          () => {},
        ) as () => void
      )(),
    );
  return during(job, kind, connect);
}
