import { type Redact, redacted, redactedParameter } from './redact.js';

// The platform's objects keep their data out of sight, so each kind needs its own way to be read.

type Fields = [name: string, value: unknown][];

/** The kinds that are a list of names and values. */
export const HAS_ENTRIES = /^(URLSearchParams|FormData|Headers)$/;

/** By its tag, which also holds for an object from another frame. */
export const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1);

/** The redacted fields of a file, a query, a form or headers. A repeated name has a list. */
export function platformFields(value: object, redact: Redact | undefined): Fields | undefined {
  try {
    const tag = tagOf(value);
    if (HAS_ENTRIES.test(tag)) return entriesOf(value as FormData, tag, redact);
    if (tag !== 'File' && tag !== 'Blob') return undefined;
    const names = tag === 'File' ? ['name', 'size', 'type', 'lastModified'] : ['size', 'type'];
    return [...new Set([...names, ...Object.keys(value)])].map((name) => [
      name,
      redacted(name, value[name as never], redact),
    ]);
  } catch {
    // It only has the prototype of one.
    return undefined;
  }
}

function entriesOf(source: FormData, tag: string, given: Redact | undefined): Fields {
  // Headers turn their names to lower case.
  const redact =
    tag === 'Headers' && typeof given === 'object'
      ? given.map((name) => name.toLowerCase())
      : given;
  const byName = new Map<string, unknown[]>();
  source.forEach((value, name) => {
    const values = byName.get(name) ?? [];
    byName.set(name, values);
    values.push(redactedParameter(name, value, redact));
  });
  return [...byName].map(([name, values]) => [name, values.length > 1 ? values : values[0]]);
}

/** The numbers in a typed array, or the bytes of a buffer or a DataView. */
export function itemsOf(value: object): ArrayLike<number | bigint> | undefined {
  try {
    if (!ArrayBuffer.isView(value))
      return tagOf(value) === 'ArrayBuffer' ? new Uint8Array(value as ArrayBuffer) : undefined;
    if ('length' in value) return value as Uint8Array;
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  } catch {
    // It was transferred to a worker.
    return [];
  }
}

const SHOWN_ITEMS = 16;

/** A few of these numbers, from the one at `start`. */
export function showItems(items: ArrayLike<number | bigint>, start = 0): string {
  const end = Math.min(items.length, start + SHOWN_ITEMS);
  const some = Array.from({ length: end - start }, (_, at) => items[start + at]).join(', ');
  const lead = start > 0 ? `from ${start}, ` : '';
  return end === 0
    ? 'empty'
    : start > 0 || end < items.length
      ? `${items.length} items, ${lead}${some}${end < items.length ? ', …' : ''}`
      : some;
}

interface Temporal {
  readonly [Symbol.toStringTag]: `Temporal.${string}`;
  toString(): string;
}

/** A date, a time or a duration of `Temporal`, which its text tells in full. */
export const isTemporal = (value: object): value is Temporal =>
  tagOf(value).startsWith('Temporal.');
