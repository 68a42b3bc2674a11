import { isObject } from '../core/state/equality.js';
import { HAS_ENTRIES } from '../inspect/platform.js';

/** Turns a snapshot back into a state. An instance gets its class back if `classes` has the name. */
export function revive(root: unknown, classes: ReadonlyMap<string, object>): unknown {
  const fields = (json: object): object =>
    Object.fromEntries(Object.entries(json).map(([key, value]) => [key, any(value)]));

  const any = (json: unknown): unknown => {
    if (Array.isArray(json)) return json.map(any);
    if (!isObject(json)) return json;
    const { $type: type, value } = json;
    if (typeof type !== 'string') return fields(json);
    if (type === 'number') return Number(value);
    if (type === 'bigint') return BigInt(value as string);
    if (type === 'Date') return new Date((value as string | null) ?? NaN);
    if (type === 'Set') return new Set(any(value) as unknown[]);
    if (type === 'Map') return new Map(any(value) as [unknown, unknown][]);
    if (type === 'URL' && typeof value === 'string') return new URL(value);
    if (type === 'RegExp' && typeof value === 'string') {
      const end = value.lastIndexOf('/');
      return new RegExp(value.slice(1, end), value.slice(end + 1));
    }
    if (!isObject(value)) return undefined;
    if (HAS_ENTRIES.test(type)) return withEntries(type, fields(value));
    // A file's contents are not in a snapshot.
    if (type === 'Blob' && 'size' in value) return new Blob([], value);
    if (type === 'File' && typeof value.name === 'string' && 'lastModified' in value)
      return new File([], value.name, value);
    return Object.setPrototypeOf(fields(value), classes.get(type) ?? Object.prototype);
  };

  return any(root);
}

function withEntries(type: string, fields: object): object {
  const made = new globalThis[type as 'FormData']();
  for (const [name, values] of Object.entries(fields))
    for (const value of [values].flat()) made.append(name, value as string);
  return made;
}
