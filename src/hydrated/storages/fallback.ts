import type { BlocStorage } from '../../core/config.js';
import { OVERSIZE } from '../format/envelope.js';
import { listBeside, ownerOf } from '../kept/beside.js';
import { placeFor } from '../kept/copies.js';
import { outcome, type Steps, wait } from '../steps.js';
import { checkStorage } from './choose.js';
import { readKeys, readText, type Text } from './read.js';
import { rekeyed } from './rekeyed.js';
import { declare, identityOf, rawOf, traitsOf } from './traits.js';

/**
 * Moves an app to another storage: reads from `older` what `storage` lacks, and removes it there
 * once it is safely in `storage`. It answers at once if both do. If the two are `encrypted` views
 * of one storage, it changes the key in place.
 */
export function withFallback(storage: BlocStorage, older: BlocStorage): BlocStorage {
  const [main, old] = [checkStorage(storage), checkStorage(older)];
  if (main === old) throw new TypeError('withFallback needs two different storages.');
  if (rawOf(main) === rawOf(old)) return rekeyed(main, old);
  const traits = traitsOf(main);

  function* get(key: string, first = main, second = old): Steps<Text> {
    for (const from of [first, second, first]) {
      // The third look finds an entry that another tab moved between the first two.
      const text = yield* readText(from, key);
      if (text?.startsWith(OVERSIZE)) return (yield* wait(from.getItem(key))) ?? undefined;
      if (text !== undefined) return text;
    }
    return undefined;
  }

  function* set(key: string, text: string): Steps {
    const left = yield* readText(old, key);
    const current = left === undefined ? left : yield* readText(main, key);
    let copy: string | undefined;
    // Behind the entry in `storage`, nobody has seen this one. An older tab may have written it.
    if (current !== undefined && current !== left && text !== left) {
      const [at, isFree] = yield* placeFor(wrapper, ownerOf(key), left as string);
      if (isFree) yield main.setItem((copy = at), left as string);
    }
    yield main.setItem(key, text);
    if (left === undefined) return;
    if ((yield* readText(main, key)) !== text) throw new Error('the storage did not keep a write');
    // If it has changed, the two are views of one store, or an older tab has just written.
    // Either way, what was read there has been replaced by a write that had seen it.
    const now = yield* readText(old, key);
    if (now !== left) return void (yield copy && now !== undefined && main.removeItem(copy));
    yield old.removeItem(key);
    if ((yield* readText(main, key)) === undefined) yield main.setItem(key, text);
  }

  function* remove(key: string): Steps {
    // In this order, an interruption does not uncover what the entry had replaced.
    yield old.removeItem(key);
    yield main.removeItem(key);
  }

  function* listKeys(): Steps<string[]> {
    return [...new Set([...(yield* readKeys(main)), ...(yield* readKeys(old))])];
  }

  function* tidy(key: string): Steps {
    const beside = yield* listBeside(old, key);
    for (const at of [...beside.map((entry) => entry.key), key]) {
      const left = yield* readText(old, at);
      if (left !== undefined) yield* set(at, (yield* get(at)) ?? left);
    }
    if (yield traits.isUntidy?.(key)) yield traits.tidy?.(key);
  }

  function* isUntidy(key: string): Steps<boolean> {
    return (
      (yield* readText(old, key)) !== undefined ||
      (yield* listBeside(old, key, 1)).length > 0 ||
      !!(yield traits.isUntidy?.(key))
    );
  }

  const wrapper: BlocStorage = {
    getItem: (key) => outcome(get(key)),
    setItem: (key, text) => outcome(set(key, text)),
    removeItem: (key) => outcome(remove(key)),
    ...(typeof main.keys === 'function' &&
      typeof old.keys === 'function' && { keys: () => outcome(listKeys()) }),
  };
  return declare(
    wrapper,
    { ...traits, tidy: (key) => outcome(tidy(key)), isUntidy: (key) => outcome(isUntidy(key)) },
    {
      rescue: identityOf(main).rescue,
      raw: { ...wrapper, getItem: (key) => outcome(get(key, rawOf(main), rawOf(old))) },
    },
  );
}
