import { stringify, unflatten } from 'devalue';
import { isObject } from '../core/state/equality.js';
import type { VectorClock } from './clock.js';
import { HydrationError } from './error.js';
import { checkShape, MAX_LENGTH, tooDeep, tooLarge } from './shape.js';

/** The format number in every entry. */
export const FORMAT = 1;

/** Starts the text that stands for a file whose bytes are not text. */
export const RAW_BYTES = '\0bytes:';

export interface Envelope {
  readonly blocwork: number;
  readonly version: number;
  readonly state: unknown;
  readonly clock?: VectorClock;
}

// devalue refuses a `__proto__` key, but users can type one, as a tag's name for instance.
const reducers = {
  Entries: (value: unknown) =>
    isObject(value) && Object.hasOwn(value, '__proto__') && Object.entries(value),
};
const revivers = { Entries: (entries: [string, unknown][]) => Object.fromEntries(entries) };

export function encodeValue(key: string, value: unknown): string {
  checkShape(key, value);
  // Half a surrogate pair would not survive a storage that holds UTF-8.
  return stringify(value, reducers).replace(
    /\p{Surrogate}/gu,
    (half) => `\\u${half.charCodeAt(0).toString(16)}`,
  );
}

export function decodeValue(key: string, encoded: unknown): unknown {
  let value: unknown;
  try {
    value = unflatten(encoded as unknown[], revivers);
  } catch (error) {
    if (/call stack|recursion/i.test(String(error))) throw tooDeep(key);
    throw new HydrationError(key, 'corrupt', 'its state is damaged.', error);
  }
  checkShape(key, value);
  return value;
}

export function seal(key: string, version: number, body: string, clock?: VectorClock): string {
  const stamp = clock ? `"clock":${JSON.stringify(clock)},` : '';
  const text = `{"blocwork":${FORMAT},"version":${version},${stamp}"state":${body}}`;
  if (text.length > MAX_LENGTH) throw tooLarge(key);
  return text;
}

export function unseal(key: string, text: string): Envelope {
  const corrupt = (message: string, cause?: unknown) =>
    new HydrationError(key, 'corrupt', message, cause);
  if (text.length > MAX_LENGTH) throw tooLarge(key);
  if (text.startsWith(RAW_BYTES))
    throw corrupt('its file is not UTF-8 or UTF-16. Save it as UTF-8.');
  // Also removes a byte order mark.
  const json = text.trim();
  if (json === '') throw corrupt('the entry is empty.');
  let parsed: unknown;
  try {
    parsed = JSON.parse(json);
  } catch (error) {
    throw corrupt('the entry is cut short or is not JSON.', error);
  }
  if (!isObject(parsed) || !('blocwork' in parsed)) {
    throw corrupt('the entry was not written by blocwork. Does other code use this key?');
  }
  if (!Number.isInteger(parsed.blocwork) || (parsed.blocwork as number) < 1) {
    throw corrupt('its format number, "blocwork", is not a whole number.');
  }
  if (parsed.blocwork === FORMAT) {
    const { version, clock = {} } = parsed;
    if (!Number.isInteger(version) || !('state' in parsed))
      throw corrupt('the entry lacks its version or state.');
    if (!isObject(clock) || !Object.values(clock).every(Number.isSafeInteger))
      throw corrupt('its clock is damaged.');
  }
  return parsed as unknown as Envelope;
}
