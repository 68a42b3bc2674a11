import type { BlocStorage } from '../../core/config.js';
import { OPENING } from '../format/envelope.js';
import type { Steps } from '../steps.js';
import { readKeys, readNothing, readText } from '../storages/read.js';

/** A text that is kept beside an entry. */
export interface Copy {
  readonly key: string;
  /** As it is stored, with its mark if it has one. */
  readonly text: string;
  /** When it lost a conflict, or 0 if it is kept for another reason. */
  readonly lost: number;
}

/** In a storage that lists no keys, the search for copies ends after so many free places in a row. */
export const MAX_GAP = 50;

/** Holds a place, so that copies which gave way leave no gap longer than that. */
export const SPACER = '{"blocwork":2,"lost":0}';

export const KEPT = /\.kept\.([1-9]\d*)$/;
const MARK = /^\{"blocwork":2,"lost":(\d+),/;

export const keptKey = (key: string, index: number): string => `${key}.kept.${index}`;

/** Where an app stores while `key` holds the entry of a newer version. */
export const olderKey = (key: string): string => `${key}.older`;

/** Marks the text of a state that merely lost a conflict. Only one of this format can be marked. */
export const marked = (text: string): string =>
  text.startsWith(OPENING) ? text.replace(OPENING, `${OPENING}"lost":${Date.now()},`) : text;

export const unmarked = (text: string): string => text.replace(MARK, OPENING);

/** The first free place beside `key`, or the one that holds this text already. */
export function* placeFor(
  storage: BlocStorage,
  key: string,
  text: string,
  isLoser?: boolean,
): Steps<[at: string, isFree: boolean]> {
  const nothing = yield* readNothing(storage, key);
  for (let index = 1; ; index++) {
    const at = keptKey(key, index);
    const kept = yield* readText(storage, at);
    if (kept === undefined || kept === nothing) return [at, true];
    // A copy that may give way does not do for a text that must not.
    if ((isLoser ? unmarked(kept) : kept) === text) return [at, false];
  }
}

/** The copies beside `key` and, if the storage lists its keys, those that `alsoOf` accepts. */
export function* listCopies(
  storage: BlocStorage,
  key: string,
  alsoOf = (other: string) => other === key,
  gap = MAX_GAP,
): Steps<Copy[]> {
  const nothing = yield* readNothing(storage, key);
  const copies = new Map<string, Copy>();
  function* add(at: string): Steps<unknown> {
    const text = yield* readText(storage, at);
    if (text === undefined || text === nothing) return false;
    return copies.set(at, { key: at, text, lost: Number(MARK.exec(text)?.[1] ?? 0) });
  }
  for (let index = 1, last = 0; index <= last + gap; index++) {
    if (yield* add(keptKey(key, index))) last = index;
  }
  let keys: string[] = [];
  try {
    keys = yield* readKeys(storage);
  } catch {
    // Its `keys` may be meant for something else. The search above needs none.
  }
  for (const at of keys) {
    if (KEPT.test(at) && !copies.has(at) && alsoOf(at.replace(KEPT, ''))) yield* add(at);
  }
  return [...copies.values()].sort((a, b) => a.lost - b.lost);
}
