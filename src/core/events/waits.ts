import { realClock } from '../clock.js';
import { development } from '../development.js';
import { CONFIG, REPORT } from '../internal.js';
import { abortError } from '../named-error.js';
import { guard, reportRejection } from '../state/report.js';
import type { Source } from '../state/source.js';
import { checkDelay, checkFollowed, checkPromise } from './checks.js';
import { follow, isStream } from './follow.js';
import { lateEmit, noteCallback } from './misuse.js';
import { ignore, type Run } from './run.js';

/** The member of `emit` that a handler waits in, or `handler` for a generator that is one. */
export type Wait = 'forEach' | 'onEach' | 'delay' | 'wait' | 'handler';

type Callback = (value?: unknown) => unknown;

/** Begins a wait, and returns the function that lets go of what it holds. */
type Connect = (resolve: Callback, reject: Callback, isOn: () => unknown) => Callback | void;

/**
 * A promise that lasts no longer than its job. Nobody has to await it. If the job has ended,
 * `connect` still runs and is let go of at once, so that a promise or stream is not left dangling.
 */
const during = (job: Run, kind: Wait, connect: Connect, follows?: true): Promise<unknown> => {
  const promise = new Promise((resolve, reject) => {
    const waits = (job.waits ??= new Map());
    const isOn = (): boolean => waits.has(interrupt);
    let disconnect: Callback | undefined;
    const endWith = (settle: Callback) => (value?: unknown) => {
      settle(value);
      if (!waits.delete(interrupt)) return;
      if (!job.status) job.loop.tell?.(job);
      guard(job, disconnect);
    };
    const interrupt = (): void => {
      if (follows && job.status === 'done') job[REPORT](lateEmit(job, kind));
      // Following a source just stops. To begin again after that must throw, or a loop would spin.
      if (follows && isOn()) endWith(resolve)();
      else endWith(reject)(abortError());
    };
    if (job.status) interrupt();
    else {
      waits.set(interrupt, kind);
      job.loop.tell?.(job);
    }
    try {
      disconnect = connect(endWith(resolve), endWith(reject), isOn) as Callback;
    } catch (error) {
      endWith(reject)(error);
    }
    // A source can end before it has returned the way to disconnect it.
    if (!isOn()) guard(job, disconnect);
  });
  promise.catch(ignore);
  return promise;
};

export const delay = (job: Run, ms: number): Promise<unknown> =>
  during(job, 'delay', (resolve) => {
    if (development && process.env.NODE_ENV !== 'production') checkDelay(ms);
    // About 23 days. For much more, and for NaN, `setTimeout` fires at once and a loop would spin.
    return (job.loop.bloc[CONFIG].clock ?? realClock)(ms < 2e9 ? ms : 2e9, resolve);
  });

export const wait = (job: Run, promise: unknown): Promise<unknown> =>
  during(job, 'wait', (resolve, reject) => {
    if (development && process.env.NODE_ENV !== 'production') checkPromise(promise);
    Promise.resolve(promise).then(resolve, reject);
  });

export const each = (
  job: Run,
  kind: Wait,
  source: Source<unknown>,
  onData: Callback,
  onError?: Callback,
): Promise<unknown> =>
  during(
    job,
    kind,
    (resolve, reject, isOn) => {
      if (development && process.env.NODE_ENV !== 'production') checkFollowed(kind, source, onData);
      const take =
        (callback: Callback) =>
        (value: unknown): void => {
          try {
            if (!isOn()) return;
            const result = callback(value);
            if (kind !== 'onEach') job.emit(result);
            if (development && process.env.NODE_ENV !== 'production') noteCallback(job, result);
            reportRejection(job, result);
          } catch (error) {
            reject(error);
          }
        };
      const failed = (error: unknown): void => {
        if (isOn()) (onError ? take(onError) : reject)(error);
        // Letting go of a stream fails the read that is under way, which is no news.
        else if (!isStream(source)) job[REPORT](error);
        resolve();
      };
      // Only a stream is connected before anyone listens. The rest must not start for nothing.
      if (isOn() || isStream(source)) return follow(source, take(onData), failed, resolve);
    },
    true,
  );
