import { isEqual, isObject, isPlain } from '../core/state/equality.js';
import { Equatable } from '../core/state/equatable.js';
import { className } from '../inspect/snapshot.js';

type Fields = Record<PropertyKey, unknown>;

/** Whether the value has an `equals` that compares, and not a member that only has that name. */
export function hasEquals(value: unknown): boolean {
  if (!isObject(value) || typeof value.equals !== 'function') return false;
  try {
    return typeof (value as { equals(other: unknown): unknown }).equals(value) === 'boolean';
  } catch {
    return false;
  }
}

/**
 * Makes a function that gives deeply equal values the same text. A value's own `equals` decides
 * where it has one. Classes count by name, since each run of a test may define its own.
 */
export function fingerprinter(): (value: unknown) => string {
  /** For each class with an `equals` of its own, one instance of each value that has been seen. */
  const seen = new WeakMap<object, Fields[]>();
  const open: object[] = [];
  /** Those whose getters are being read. */
  const classes: string[] = [];

  const numberOf = (value: Fields): number => {
    const known = seen.get(value.equals as object) ?? [];
    seen.set(value.equals as object, known);
    const index = known.findIndex((other) => isEqual(other, value));
    return index < 0 ? known.push(value) - 1 : index;
  };

  const fields = (value: Fields): string => {
    let text = '';
    for (const key of Object.keys(value).sort()) text += `${print(key)}${print(value[key])},`;
    for (const key of Object.getOwnPropertySymbols(value))
      if (isPlain(value)) text += `${String(key)}${print(value[key])},`;
    return `{${text}}`;
  };

  const contents = (value: Fields): string => {
    if (Array.isArray(value)) return `[${value.map(print).join()}]`;
    if (isPlain(value)) return fields(value);
    const name = className(value);
    if (value instanceof Equatable && value.equals === Equatable.prototype.equals)
      return name + print(value.props);
    if (hasEquals(value)) return `${name}#${numberOf(value)}`;
    if (value instanceof Map || value instanceof Set)
      return `${name}(${[...(value as Set<unknown>)].map(print).sort().join()})`;
    if (value instanceof Date) return `${name}(${value.getTime()})`;
    if (value instanceof Error)
      return `${name}(${value.message})${print(value.cause)}${fields(value)}`;
    if (value[Symbol.toStringTag] === 'ArrayBuffer')
      return `${name}(${new Uint8Array(value as unknown as ArrayBuffer).join()})`;
    if (/^(Headers|FormData)$/.test(value[Symbol.toStringTag] as string))
      return name + print([...(value as unknown as Iterable<unknown>)]);
    if (ArrayBuffer.isView(value))
      return `${name}(${new Uint8Array(value.buffer, value.byteOffset, value.byteLength).join()})`;
    // Handles to something that goes on changing.
    if (/^(AbortSignal|Bloc|Promise)$/.test(value[Symbol.toStringTag] as string)) return name;
    // A getter may return a new instance each time, with the same getter.
    if (classes.filter((other) => other === name).length > 1) return name + fields(value);
    const own = fields(value);
    classes.push(name);
    const shown = print(shownBy(value));
    classes.pop();
    return name + own + shown;
  };

  const print = (value: unknown): string => {
    if (typeof value === 'string') return `${value.length}"${value}`;
    if (typeof value === 'function') return 'function';
    if (!isObject(value)) return typeof value === 'bigint' ? `${value}n` : String(value);
    if (open.includes(value)) return `^${open.indexOf(value)}`;
    open.push(value);
    try {
      return contents(value);
    } finally {
      open.pop();
    }
  };
  return print;
}

/** What an instance shows of its private fields: its text, its JSON and its getters. */
function shownBy(value: Fields): unknown[] {
  const shown: unknown[] = [];
  const read = (get: () => unknown): void => {
    try {
      shown.push(get());
    } catch {
      shown.push('throws');
    }
  };
  read(() => (value.toString as () => unknown)());
  read(() => (value.toJSON as (() => unknown) | undefined)?.());
  for (let link = value; !isPlain(link);) {
    link = Object.getPrototypeOf(link) as Fields;
    for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(link)))
      if ('get' in member) read(() => value[key]);
  }
  return shown;
}
