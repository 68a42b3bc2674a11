import { isObject } from '../../core/state/equality.js';
import { HydrationError } from '../error.js';
import type { Envelope } from './envelope.js';
import { isShallow, MAX_DEPTH, MAX_LENGTH, tooDeep, tooLarge } from './limits.js';
import { Packing } from './pack.js';
import { unpack } from './unpack.js';
import { Visits } from './visits.js';

/** Leaves room for the rest of the entry. */
const MAX_BODY = MAX_LENGTH - 2000;

/** Makes the part of an entry that holds the value: plain JSON where that loses nothing. */
export function bodyEncoder(key: string): (value: unknown) => string {
  let visits = new Visits();
  return (value) => {
    try {
      let packing = new Packing(key, value, visits);
      if (packing.repeated.size > 0) packing = new Packing(key, value, visits, packing.repeated);
      // A getter can make new objects for each walk.
      if (packing.repeated.size > 0) return flatBody(key, value);
      const body = packing.isJson
        ? `"state":${JSON.stringify(value)}`
        : `"tagged":${JSON.stringify(packing.items)}`;
      if (body.length <= MAX_BODY) return body;
    } catch (error) {
      // What a broken walk met must not count as checked.
      visits = new Visits();
      if ((error as HydrationError | undefined)?.problem !== 'limit') throw error;
    }
    if (!isObject(value)) throw tooLarge(key);
    return flatBody(key, value);
  };
}

/** Slower to write, but much shorter for a value that repeats itself. */
export const flatBody = (key: string, value: unknown): string =>
  isObject(value)
    ? `"flat":${JSON.stringify(new Packing(key, value).items)}`
    : bodyEncoder(key)(value);

export function decodeBody(key: string, envelope: Envelope): unknown {
  const { state, tagged, flat = envelope.blocwork === 1 ? state : undefined } = envelope;
  if (tagged === undefined && flat === undefined) {
    if (isObject(state) && !isShallow(state, MAX_DEPTH)) throw tooDeep(key);
    return state;
  }
  try {
    return unpack(key, tagged ?? flat, !tagged);
  } catch (error) {
    if (error instanceof HydrationError) throw error;
    throw new HydrationError(key, 'corrupt', 'its state is damaged.', error);
  }
}
