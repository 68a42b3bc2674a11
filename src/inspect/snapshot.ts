import { isObject, isPlain } from '../core/state/equality.js';
import { Equatable } from '../core/state/equatable.js';
import { isTemporal, itemsOf, platformFields, showItems } from './platform.js';
import { isUrl, readField, type Redact, redacted, redactedUrl } from './redact.js';

export type { Redact };

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export interface SnapshotOptions {
  readonly redact?: Redact | undefined;
  /** After this many values the rest is left out. */
  readonly budget?: number;
  /** Hears the class of each instance. */
  readonly onClass?: (name: string, prototype: object) => void;
  /** Earlier copies, made with the same `redact`. What two states share is then copied once. */
  readonly cache?: {
    get(value: object): Weighed | undefined;
    set(value: object, copy: Weighed): unknown;
  };
}

/** A copy, and about how many characters it has as JSON. */
export interface Weighed {
  readonly json: Json;
  readonly weight: number;
}

const MAX_DEPTH = 100;
const VALUE_WEIGHT = 10;

export const className = (value: object): string =>
  (Object.getPrototypeOf(value) as { constructor?: { name?: string } } | null)?.constructor?.name ||
  'Anonymous';

/** A redacted copy that JSON can hold. What JSON lacks becomes `{ $type, value }`. */
export const snapshot = (root: unknown, options?: SnapshotOptions): Json =>
  weighedSnapshot(root, options).json;

export function weighedSnapshot(root: unknown, options: SnapshotOptions = {}): Weighed {
  const { redact, onClass, cache } = options;
  let weight = 0;
  /** Counts the parts whose copy may be wrong next time. */
  let unstable = 0;
  let budget = options.budget ?? 1_000_000;
  const open = new Set<object>();

  const each = <Item, Result>(items: Iterable<Item>, convert: (item: Item) => Result): Result[] => {
    const results = [];
    for (const item of items) {
      if (budget <= 0) break;
      results.push(convert(item));
    }
    return results;
  };

  const fields = (value: Record<string, unknown>, first: string[] = []): Record<string, Json> =>
    Object.fromEntries(
      each([...first, ...Object.keys(value)], (key) => [key, copy(readField(value, key, redact))]),
    );

  const contents = (value: Record<string, unknown>): Json => {
    if (Array.isArray(value)) return each(value as unknown[], copy);
    if (value instanceof Date) return { $type: 'Date', value: value.toJSON() };
    if (value instanceof RegExp) return { $type: 'RegExp', value: String(value) };
    if (isUrl(value)) return { $type: 'URL', value: redactedUrl(value, redact) };
    if (value instanceof Set) return { $type: 'Set', value: each(value as Set<unknown>, copy) };
    if (value instanceof Map) {
      return {
        $type: 'Map',
        value: each(value as Map<unknown, unknown>, ([k, v]) => [
          copy(k),
          copy(redacted(k, v, redact)),
        ]),
      };
    }
    if (isPlain(value))
      return '$type' in value ? { $type: 'Object', value: fields(value) } : fields(value);
    const name = className(value);
    onClass?.(name, Object.getPrototypeOf(value) as object);
    const items = itemsOf(value);
    if (items) return { $type: name, value: showItems(items) };
    if (isTemporal(value)) return { $type: name, value: String(value) };
    const hidden = platformFields(value, redact);
    if (hidden) {
      const copies = each(hidden, ([key, its]) => [key, copy(its)] as const);
      return { $type: name, value: Object.fromEntries(copies) };
    }
    return { $type: name, value: fields(value, value instanceof Error ? ['message'] : []) };
  };

  const copy = (value: unknown): Json => {
    budget--;
    weight += VALUE_WEIGHT + (typeof value === 'string' ? value.length : 0);
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number')
      return Number.isFinite(value) ? value : { $type: 'number', value: `${value}` };
    if (typeof value === 'bigint') return { $type: 'bigint', value: `${value}` };
    if (!isObject(value)) return { $type: typeof value };
    const known = cache?.get(value);
    if (known) return ((weight += known.weight), known.json);
    if (open.has(value) || open.size >= MAX_DEPTH) return (unstable++, '[circular or too deep]');
    const [weightBefore, unstableBefore] = [weight, unstable];
    if (!isImmutable(value)) unstable++;
    open.add(value);
    const json = contents(value);
    open.delete(value);
    if (unstable === unstableBefore && budget > 0)
      cache?.set(value, { json, weight: weight - weightBefore });
    return json;
  };

  return { json: copy(root), weight };
}

/** The kinds of value that a state must not change in place. Others may own data that does. */
const isImmutable = (value: object): boolean =>
  Array.isArray(value) || isPlain(value) || value instanceof Equatable || value instanceof Date;
