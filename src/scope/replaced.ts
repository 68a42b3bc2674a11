import { WATCH } from '../core/internal.js';
import type { Reading } from './provision.js';

type Closable = { isClosed?: boolean; [WATCH]?(next: undefined, end: () => void): () => void };

/**
 * Whether a value that has been replaced is gone too. One that its provider owns always goes. One
 * that was only handed to it may live on, and then its readers keep it.
 */
export const hasEnded = ([value, provided]: Reading): unknown =>
  ((provided as Closable).isClosed ?? provided.hold) || (value as Closable | undefined)?.isClosed;

export const noop = (): void => {};

/** Calls back when `value` has closed, if it is a bloc. Returns the function that stops it. */
export const whenEnded = (value: unknown, callback: () => void): (() => void) | undefined =>
  (value as Closable | undefined)?.[WATCH]?.(undefined, callback);
