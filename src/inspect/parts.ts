import { isObject } from '../core/state/equality.js';
import { isTemporal, itemsOf, platformFields } from './platform.js';
import { formatKey, preview } from './preview.js';
import { isUrl, readField, type Redact, redacted } from './redact.js';

/** A field, an item or an entry. */
export interface Part {
  /** Tells it apart from the others in its value. */
  readonly key: unknown;
  /** What may be shown of it. */
  readonly value: unknown;
}

/** Whether a value has parts of its own to show. The others are shown by their text. */
export const hasParts = (value: unknown): value is object =>
  isObject(value) &&
  !(
    value instanceof Date ||
    value instanceof RegExp ||
    isUrl(value) ||
    itemsOf(value) ||
    isTemporal(value)
  );

function keysOf(value: object): string[] {
  const keys = Object.keys(value);
  if (!(value instanceof Error)) return keys;
  return [...new Set(['message', ...keys, ...('cause' in value ? ['cause'] : [])])];
}

export function sizeOf(value: object): number {
  if (Array.isArray(value)) return value.length;
  return value instanceof Map || value instanceof Set
    ? value.size
    : (platformFields(value, undefined) ?? keysOf(value)).length;
}

/** The first `count` parts, redacted. Nothing below them is read. */
export function partsOf(value: object, redact: Redact | undefined, count = Infinity): Part[] {
  const parts: Part[] = [];
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
    for (const [key, item] of (value as Map<unknown, unknown>).entries()) {
      if (parts.length >= count) break;
      parts.push({ key, value: value instanceof Map ? redacted(key, item, redact) : item });
    }
    return parts;
  }
  const hidden = platformFields(value, redact);
  if (hidden) return hidden.slice(0, count).map(([key, its]) => ({ key, value: its }));
  return keysOf(value)
    .slice(0, count)
    .map((key) => ({ key, value: readField(value, key, redact) }));
}

/** A part's name. The members of a Set have none. */
export function labelOf(owner: object, key: unknown, redact: Redact | undefined): string {
  if (owner instanceof Set) return '';
  return typeof key === 'string' ? formatKey(key) : preview(key, redact);
}
