import { REPORT } from '../internal.js';

type Reporter = { [REPORT]?(error: unknown): void } | undefined;

/** Reports an error where this source's errors go or, if it is not one of ours, to the console. */
export function reportTo(source: object | undefined, error: unknown): void {
  if ((source as Reporter)?.[REPORT]) (source as Required<Reporter> & {})[REPORT](error);
  else console.error(error);
}

/** Reports the rejection, if what a user's callback returned is a promise. */
export function reportRejection(source: object | undefined, result: unknown): void {
  if (typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then === 'function') {
    (result as PromiseLike<unknown>).then(undefined, reportTo.bind(undefined, source));
  }
}

/** Runs a user's callback. What it throws, or rejects with, is reported and stops nothing else. */
export function guard(source: object | undefined, callback: () => unknown): void {
  try {
    reportRejection(source, callback());
  } catch (error) {
    reportTo(source, error);
  }
}
