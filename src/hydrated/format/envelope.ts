import { isObject } from '../../core/state/equality.js';
import type { VectorClock } from '../clock.js';
import { HydrationError } from '../error.js';
import { MAX_LENGTH, tooLarge } from './limits.js';

/** The format number in every entry that is written. */
export const FORMAT = 2;

/** How every text that is written starts. */
export const OPENING = '{"blocwork":2,';

/** Starts the text that stands for a file whose bytes are not text. */
export const RAW_BYTES = '\0bytes:';

/** Starts the text that stands for an entry that is too large to read. */
export const OVERSIZE = '\0oversize:';

/** What an entry says about itself. See docs/stored-format.md. */
export interface Header {
  readonly version: number;
  readonly time?: number | undefined;
  readonly line?: number | undefined;
  readonly after?: number | undefined;
  readonly clock?: VectorClock | undefined;
}

export interface Envelope extends Header {
  readonly blocwork: number;
  readonly state?: unknown;
  readonly tagged?: unknown;
  readonly flat?: unknown;
  /** The picked fields that the state did not have. */
  readonly absent?: readonly unknown[];
}

export const headerOf = ({ version, time, line, after, clock }: Header): Header => ({
  version,
  time,
  line,
  after,
  clock,
});

const opening = (header: Header): string =>
  `${OPENING}${JSON.stringify(headerOf(header)).slice(1, -1)},`;

export function seal(key: string, header: Header, body: string): string {
  const text = `${opening(header)}${body}}`;
  if (text.length > MAX_LENGTH) throw tooLarge(key);
  return text;
}

/** The body that `seal` was given, unless the text is of another format or was reformatted. */
export function bodyOf(text: string, header: Header): string | undefined {
  const start = opening(header);
  return text.startsWith(start) ? text.slice(start.length, -1) : undefined;
}

/** Whether blocwork wrote this text, in any format, even if it was damaged since. */
export function isOurs(text: string): boolean {
  if (/^\s*\{\s*"blocwork"\s*:\s*\d/.test(text)) return true;
  try {
    // A formatter may have sorted the fields.
    return Number.isInteger((JSON.parse(text.trim()) as Envelope).blocwork);
  } catch {
    return false;
  }
}

export function unseal(key: string, text: string): Envelope {
  const refuse = (message: string, cause?: unknown): never => {
    throw new HydrationError(key, 'corrupt', message, cause);
  };
  if (text.length > MAX_LENGTH || text.startsWith(OVERSIZE)) throw tooLarge(key);
  if (text.startsWith(RAW_BYTES)) refuse('its file is not UTF-8 or UTF-16.');
  // Also removes a byte order mark.
  const json = text.trim() || refuse('the entry is empty.');
  let parsed: unknown;
  try {
    parsed = JSON.parse(json);
  } catch (error) {
    refuse('the entry is cut short or is not JSON.', error);
  }
  if (!isObject(parsed) || !('blocwork' in parsed)) {
    return refuse('the entry was not written by blocwork.');
  }
  const { blocwork, version, time = 0, line = 0, after = 0, clock = {}, absent = [] } = parsed;
  if (!Number.isInteger(blocwork) || (blocwork as number) < 1) {
    refuse('its format number is damaged.');
  }
  if ((blocwork as number) > FORMAT) {
    const message = `it was written by a newer version of blocwork (format ${blocwork as number}).`;
    throw new HydrationError(key, 'newer', message);
  }
  if (parsed.cipher) refuse('it is encrypted.');
  if (
    !('state' in parsed || parsed.tagged || parsed.flat) ||
    !isObject(clock) ||
    !Array.isArray(absent) ||
    ![version, time, line, after, ...Object.values(clock)].every(Number.isInteger)
  ) {
    refuse('its version, state or clock is missing or damaged.');
  }
  return parsed as unknown as Envelope;
}
