import { isObject, isPlain } from '../core/state/equality.js';

/**
 * Hides fields: a list of their names, or a function that is given each field's name and value and
 * returns what to show. It applies at every depth, and to the entries of a Map.
 */
export type Redact = readonly string[] | ((key: string, value: unknown) => unknown);

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export interface SnapshotOptions {
  readonly redact?: Redact | undefined;
  /** After this many values the rest is left out. */
  readonly budget?: number;
  /** Hears the class of each instance. */
  readonly onClass?: (name: string, prototype: object) => void;
}

const MAX_DEPTH = 100;

export const className = (value: object): string =>
  (Object.getPrototypeOf(value) as { constructor?: { name?: string } } | null)?.constructor?.name ||
  'Anonymous';

/** A redacted copy that JSON can hold. What JSON lacks becomes `{ $type, value }`. */
export function snapshot(root: unknown, options: SnapshotOptions = {}): Json {
  const { redact, onClass } = options;
  let budget = options.budget ?? 1_000_000;
  const open = new Set<object>();

  const field = (key: unknown, value: unknown): Json => {
    if (typeof key !== 'string' || !redact) return copy(value);
    if (typeof redact === 'function') return copy(redact(key, value));
    return redact.includes(key) ? '[redacted]' : copy(value);
  };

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
      each([...first, ...Object.keys(value)], (key) => [key, field(key, value[key])]),
    );

  const contents = (value: Record<string, unknown>): Json => {
    if (Array.isArray(value)) return each(value as unknown[], copy);
    if (value instanceof Date) return { $type: 'Date', value: value.toJSON() };
    if (value instanceof Set) return { $type: 'Set', value: each(value as Set<unknown>, copy) };
    if (value instanceof Map) {
      return {
        $type: 'Map',
        value: each(value as Map<unknown, unknown>, ([k, v]) => [copy(k), field(k, v)]),
      };
    }
    if (isPlain(value))
      return '$type' in value ? { $type: 'Object', value: fields(value) } : fields(value);
    const name = className(value);
    onClass?.(name, Object.getPrototypeOf(value) as object);
    if (ArrayBuffer.isView(value)) return { $type: name, value: `${value.byteLength} bytes` };
    return { $type: name, value: fields(value, value instanceof Error ? ['message'] : []) };
  };

  const copy = (value: unknown): Json => {
    budget--;
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number')
      return Number.isFinite(value) ? value : { $type: 'number', value: `${value}` };
    if (typeof value === 'bigint') return { $type: 'bigint', value: `${value}` };
    if (!isObject(value)) return { $type: typeof value };
    if (open.has(value) || open.size >= MAX_DEPTH) return '[circular or too deep]';
    open.add(value);
    const result = contents(value);
    open.delete(value);
    return result;
  };

  return copy(root);
}
