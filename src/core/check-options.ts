import { isObject, isPlain } from './state/equality.js';

/** For development: warns of options that would be ignored, such as a misspelt one. */
export function checkOptions(caller: string, options: unknown, known: readonly string[]): void {
  if (options == null) return;
  const stray =
    isObject(options) && isPlain(options)
      ? Object.keys(options).find((key) => !known.includes(key))
      : 'this argument';
  if (stray === undefined) return;
  console.warn(`${caller} ignores ${stray}. Its options are { ${known.join(', ')} }.`);
}

/** A promise counts as true, so an async test would let everything pass. */
export function checkVerdict<Verdict>(name: string, verdict: Verdict): Verdict {
  if (!isObject(verdict) || typeof verdict.then !== 'function') return verdict;
  Promise.resolve(verdict).catch(() => {});
  throw new TypeError(`${name} must answer at once. Do an async check in the handler.`);
}
