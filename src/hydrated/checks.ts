import { isObject } from '../core/state/equality.js';
import type { Codec } from './codec.js';
import { about } from './messages.js';
import type { HydrateOptions } from './options.js';
import { outcome } from './steps.js';

export function checkOptions<State>(options: HydrateOptions<State>, state: State): void {
  const { key, version = 1, maxAge = 1, pick } = options;
  const refuse = (message: string): never => {
    throw new TypeError(about(key, message));
  };
  if (typeof key !== 'string' || key === '') refuse('key is missing.');
  if (/\.(older|kept\.\d+)$/.test(key)) refuse('key is reserved.');
  if (!Number.isSafeInteger(version) || version < 0) refuse('version is invalid.');
  if (typeof maxAge !== 'number' || !(maxAge > 0)) refuse('maxAge is invalid.');
  if (pick === undefined) return;
  if (options.toJson || options.fromJson) refuse('pick does not go with toJson or fromJson.');
  if (!Array.isArray(pick) || !isObject(state) || Symbol.iterator in state)
    refuse('pick is invalid.');
}

/** Dart's `toJson` and `fromJson` are methods. Ported as such, they would be ignored in silence. */
export function checkMethods<State>(
  bloc: object,
  options: HydrateOptions<State>,
  report: (error: unknown) => void,
): void {
  const ignored = (['toJson', 'fromJson'] as const).find(
    (name) => typeof (bloc as typeof options)[name] === 'function' && !options[name],
  );
  if (ignored) report(new TypeError(about(options.key, `a method ${ignored} is ignored.`)));
}

/** For development: warns if the next start would refuse this state. Resolves with whether it did. */
export async function warnIfRefused<State>(
  { key }: HydrateOptions<State>,
  codec: Codec<State>,
  state: State,
): Promise<boolean> {
  let issue;
  try {
    await outcome(codec.validate(codec.valueOf(state)));
    return false;
  } catch (error) {
    issue = error instanceof Error ? error.message : String(error);
  }
  console.warn(
    `Persisted state "${key}": its schema refuses the state that was just stored (${issue}), so ` +
      'the next start will not restore it. Correct the schema, or skip such states with shouldStore.',
  );
  return true;
}
