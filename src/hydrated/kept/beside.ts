import type { BlocStorage } from '../../core/config.js';
import type { Steps } from '../steps.js';
import { readNothing, readText } from '../storages/read.js';
import { listCopies, olderKey } from './copies.js';

/** Each version that is in use takes one place, and one that was cleared leaves a gap. */
const MAX_GAP = 5;

/** All that is stored beside a key: its copies, then the entries of older versions. `gap` cuts the search short. */
export function* listBeside(
  storage: BlocStorage,
  key: string,
  gap?: number,
): Steps<{ key: string; text: string }[]> {
  const entries: { key: string; text: string }[] = yield* listCopies(storage, key, undefined, gap);
  const nothing = yield* readNothing(storage, key);
  for (let at = olderKey(key), misses = 0; misses++ < (gap ?? MAX_GAP); at = olderKey(at)) {
    const text = yield* readText(storage, at);
    if (text === undefined || text === nothing) continue;
    entries.push({ key: at, text });
    misses = 0;
  }
  return entries;
}

/** The key that an entry is stored at or beside. */
export const ownerOf = (key: string): string => key.replace(/(\.kept\.\d+|(\.older)+)$/, '');
