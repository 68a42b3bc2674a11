import type { BlocStorage } from '../../core/config.js';
import type { Steps } from '../steps.js';
import { type Copy, KEPT, listCopies, MAX_GAP, SPACER } from './copies.js';

/** Whether a write failed for lack of room, in the words of browsers, SQLite and file systems. */
export function isFull(error: unknown): boolean {
  const { name, message, code } = Object(error) as Record<string, string>;
  return /quota|\bfull\b|_full|no space|ENOSPC/i.test(
    `${name} ${message ?? String(error)} ${code}`,
  );
}

/**
 * Stores a text. While the storage is full, the copies that merely lost a conflict give way, oldest
 * first. If that does not help, they are put back.
 */
export function* putWithRoom(
  storage: BlocStorage,
  key: string,
  at: string,
  text: string,
  gaveWay: (copy: string) => void,
): Steps {
  const removed: Copy[] = [];
  let losers: Copy[] | undefined;
  try {
    for (;;) {
      try {
        return void (yield storage.setItem(at, text));
      } catch (error) {
        if (!isFull(error)) throw error;
        losers ??= (yield* listCopies(storage, key, () => true)).filter((copy) => copy.lost);
        const oldest = losers.shift();
        if (!oldest) {
          for (let copy; (copy = removed[0]); removed.shift()) {
            yield storage.setItem(copy.key, copy.text);
          }
          throw error;
        }
        removed.push(oldest);
        const isSpacer = Number(KEPT.exec(oldest.key)?.[1]) % MAX_GAP === 0;
        yield isSpacer ? storage.setItem(oldest.key, SPACER) : storage.removeItem(oldest.key);
      }
    }
  } finally {
    for (const copy of removed) gaveWay(copy.key);
  }
}
