import type { BlocStorage } from '../../core/config.js';
import { listBeside } from '../kept/beside.js';
import { outcome, type Steps, wait } from '../steps.js';
import { readText } from './read.js';
import { sealedOf } from './sealed.js';
import { declare, rawOf, traitsOf } from './traits.js';

/** One storage under two ciphers: `old` opens what `main` cannot, and that is rewritten in place. */
export function rekeyed(main: BlocStorage, old: BlocStorage): BlocStorage {
  const traits = traitsOf(main);

  function* get(key: string): Steps<string | null | undefined> {
    const text = yield* wait(main.getItem(key));
    return text && sealedOf(text) ? yield* wait(old.getItem(key)) : text;
  }

  /** The texts that only `old` opens. The entry comes last, so an interrupted change runs again. */
  function* leftOver(key: string, gap?: number): Steps<[at: string, text: string][]> {
    const found: [string, string][] = [];
    const beside = yield* listBeside(main, key, gap);
    for (const entry of [...beside, { key, text: yield* readText(main, key) }]) {
      const text = entry.text && sealedOf(entry.text) && (yield* readText(old, entry.key));
      if (text && !sealedOf(text)) found.push([entry.key, text]);
    }
    return found;
  }

  function* tidy(key: string): Steps {
    for (const [at, text] of yield* leftOver(key)) yield main.setItem(at, text);
    yield traits.tidy?.(key);
  }

  function* isUntidy(key: string): Steps<boolean> {
    return (yield* leftOver(key, 1)).length > 0 || !!(yield traits.isUntidy?.(key));
  }

  return declare(
    {
      getItem: (key) => outcome(get(key)),
      setItem: (key, text) => main.setItem(key, text),
      removeItem: (key) => main.removeItem(key),
      ...(typeof main.keys === 'function' && { keys: main.keys.bind(main) }),
    },
    { ...traits, tidy: (key) => outcome(tidy(key)), isUntidy: (key) => outcome(isUntidy(key)) },
    { raw: rawOf(main) },
  );
}
