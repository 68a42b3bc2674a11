import { REPORT } from '../internal.js';

type Reporter = { [REPORT]?(error: unknown): void } | undefined;

/** Reports an error where this source's errors go or, if it is not one of ours, to the console. */
export const reportTo = (source: object | undefined, error: unknown): void =>
  (source as Reporter)?.[REPORT]
    ? (source as Required<Reporter> & {})[REPORT](error)
    : console.error(error);

/**
 * Reports the rejection, if what a user's callback returned is a promise. Not through `then`, which
 * would set off a lazy query builder.
 */
export const reportRejection = (source: object | undefined, result: unknown): unknown =>
  (result as Partial<Promise<unknown>> | undefined)?.catch?.(reportTo.bind(undefined, source));

/** Runs a user's callback. What it throws, or rejects with, is reported and stops nothing else. */
export const guard = (source: object | undefined, callback: (() => unknown) | undefined): void => {
  try {
    reportRejection(source, callback?.());
  } catch (error) {
    reportTo(source, error);
  }
};
