import type { BlocStorage } from '../../core/config.js';
import type { HydrationError } from '../error.js';
import { OVERSIZE } from '../format/envelope.js';
import { type Steps, wait } from '../steps.js';
import { traitsOf } from './traits.js';

/** What the storage holds, or `undefined` for nothing. */
export type Text = string | undefined;

function* get(storage: BlocStorage, key: string): Steps<Text> {
  let text: unknown;
  try {
    text = (yield* wait(storage.getItem(key))) ?? undefined;
  } catch (error) {
    const { problem, cause } = (error ?? {}) as HydrationError;
    if (problem !== 'limit' || !traitsOf(storage).copy) throw error;
    return OVERSIZE + (cause as string);
  }
  if (text === undefined || typeof text === 'string') return text;
  throw new TypeError('getItem must return a string, or null if there is no entry');
}

/** What the storage answers for a key that is never written. Not all answer `null`. */
export const readNothing = (storage: BlocStorage, key: string): Steps<Text> =>
  get(storage, `${key}.kept.0`);

export function* readText(storage: BlocStorage, key: string): Steps<Text> {
  const text = yield* get(storage, key);
  return text === '' && (yield* readNothing(storage, key)) === '' ? undefined : text;
}

/** A storage's keys, if it lists them. `localStorage.keys` would be an entry of that name. */
export function* readKeys(storage: BlocStorage): Steps<string[]> {
  const keys = yield* wait(typeof storage.keys === 'function' ? storage.keys() : []);
  return [...keys].filter((key) => typeof key === 'string');
}
