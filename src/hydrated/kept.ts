import type { BlocStorage } from '../core/config.js';
import { type Steps, wait } from './steps.js';

export const keptKey = (key: string, index: number): string => `${key}.kept.${index}`;

/** Where an app stores while `key` holds the entry of a newer version. */
export const olderKey = (key: string): string => `${key}.older`;

export function* readText(storage: BlocStorage, key: string): Steps<string | undefined> {
  const text: unknown = (yield* wait(storage.getItem(key))) ?? undefined;
  if (text === undefined || typeof text === 'string') return text;
  throw new TypeError('getItem must return a string, or null if there is no entry');
}

/** Copies a text to the first free place beside `key`, unless it is there already. Returns where. */
export function* keepAside(storage: BlocStorage, key: string, text: string): Steps<string> {
  for (let index = 1; ; index++) {
    const at = keptKey(key, index);
    const kept = yield* readText(storage, at);
    if (kept === undefined) yield storage.setItem(at, text);
    if (kept === undefined || kept === text) return at;
  }
}
