import { isObject } from '../core/state/equality.js';
import { format, formatKey, shorten } from '../inspect/preview.js';
import type { Json } from '../inspect/snapshot.js';

const MAX_LINES = 20;

type Fields = Record<string, Json | undefined>;

/** One line for each field that differs: `path: before → after`. */
export function diff(before: Json, after: Json): string[] {
  const lines: string[] = [];
  let omitted = 0;
  const show = (json: Json | undefined): string => (json === undefined ? '(none)' : format(json));
  const walk = (path: string, a: Json | undefined, b: Json | undefined): void => {
    if (a === b) return;
    if (isObject(a) && isObject(b) && Array.isArray(a) === Array.isArray(b)) {
      const [x, y] = [a as Fields, b as Fields];
      if (x.$type === y.$type) {
        if (x.$type) return walk(path, x.value, y.value);
        for (const key of new Set([...Object.keys(x), ...Object.keys(y)])) {
          const own = (fields: Fields) => (Object.hasOwn(fields, key) ? fields[key] : undefined);
          walk(Array.isArray(a) ? `${path}[${key}]` : `${path}.${formatKey(key)}`, own(x), own(y));
        }
        return;
      }
    }
    if (lines.length < MAX_LINES) lines.push(`${shorten(path)}: ${show(a)} → ${show(b)}`);
    else omitted++;
  };
  walk('state', before, after);
  return omitted > 0 ? [...lines, `and ${omitted} more`] : lines;
}
