import { isObject } from '../core/state/equality.js';
import { type Codec, describeIssue } from './codec.js';
import type { HydrateOptions } from './options.js';

export function checkOptions<State>(options: HydrateOptions<State>, state: State): void {
  const { key, version = 1, maxAge = 1, pick } = options;
  const refuse = (message: string): never => {
    throw new TypeError(`Persisted state "${key}": ${message}`);
  };
  if (typeof key !== 'string' || key === '') {
    throw new TypeError(`A persisted bloc needs a key, such as { key: 'settings' }.`);
  }
  if (/\.(older|kept\.\d+)$/.test(key))
    refuse('the key ends like those of kept entries. Rename it.');
  if (!Number.isSafeInteger(version) || version < 0) refuse('version must be a whole number.');
  if (typeof maxAge !== 'number' || !(maxAge > 0)) refuse('maxAge must be milliseconds above 0.');
  if (pick === undefined) return;
  if (options.toJson || options.fromJson) {
    refuse('pick does not go with toJson or fromJson. Pick the fields in toJson.');
  }
  if (!Array.isArray(pick) || !isObject(state) || Symbol.iterator in state) {
    refuse(`pick needs a list such as ['theme'], and a state that is an object with fields.`);
  }
}

/** Dart's `toJson` and `fromJson` are methods. Ported as such, they would be ignored in silence. */
export function checkMethods<State>(
  bloc: object,
  options: HydrateOptions<State>,
  report: (error: unknown) => void,
): void {
  const ignored = (['toJson', 'fromJson'] as const).filter(
    (name) => typeof (bloc as typeof options)[name] === 'function' && !options[name],
  );
  if (ignored.length === 0) return;
  report(
    new TypeError(
      `Persisted state "${options.key}": a method ${ignored.join(' or ')} is ignored, so what it ` +
        `leaves out is stored. Make it an option: super(initial, { key, ${ignored.join(', ')} }).`,
    ),
  );
}

/** For development: warns if the next start would refuse this state. Resolves with whether it did. */
export async function warnIfRefused<State>(
  { key, schema, pick }: HydrateOptions<State>,
  codec: Codec<State>,
  state: State,
): Promise<boolean> {
  let issue;
  try {
    const result = await schema?.['~standard'].validate(pick ? state : codec.valueOf(state));
    if (!result?.issues) return false;
    issue = describeIssue(result);
  } catch (error) {
    issue = String(error);
  }
  console.warn(
    `Persisted state "${key}": its schema refuses the state that was just stored (${issue}), so ` +
      'the next start will not restore it. Correct the schema, or skip such states with shouldStore.',
  );
  return true;
}
