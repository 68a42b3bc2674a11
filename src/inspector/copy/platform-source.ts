import { HAS_ENTRIES, isTemporal, itemsOf, platformFields, tagOf } from '../../inspect/platform.js';
import type { Redact } from '../../inspect/redact.js';
import { className } from '../../inspect/snapshot.js';

type Write = (value: unknown) => string;

/** The expression for one of the platform's values. A file keeps its size, and is filled with zeros. */
export function platformSource(
  value: object,
  redact: Redact | undefined,
  write: Write,
): string | undefined {
  const tag = tagOf(value);
  if (isTemporal(value)) return `${tag}.from(${write(String(value))})`;
  const items = itemsOf(value);
  if (items) {
    const numbers = `[${Array.from(items, write).join(', ')}]`;
    if ('length' in value) return `new ${tag}(${numbers})`;
    const buffer = `new Uint8Array(${numbers}).buffer`;
    return tag === 'DataView' ? `new DataView(${buffer})` : buffer;
  }
  const fields = platformFields(value, redact);
  if (!fields) return undefined;
  if (HAS_ENTRIES.test(tag)) {
    const pairs = write(fields.flatMap(([name, its]) => [its].flat().map((each) => [name, each])));
    return tag === 'FormData'
      ? `(${pairs}).reduce((form, [name, value]) => (form.append(name, value), form), new FormData())`
      : `new ${tag}(${pairs})`;
  }
  const { name, size, type, lastModified, ...own } = Object.fromEntries(fields);
  const bytes = `[new Uint8Array(${typeof size === 'number' ? size : 0})]`;
  const made =
    tag === 'File'
      ? `new File(${bytes}, ${write(name)}, ${write({ type, lastModified })})`
      : `new Blob(${bytes}, ${write({ type })})`;
  return Object.keys(own).length > 0 ? `Object.assign(${made}, ${write(own)})` : made;
}

/** Whether its class is a global, such as `Promise` or an element's, which a prototype alone cannot make. */
export const isHostObject = (value: object): boolean =>
  (globalThis as unknown as Record<string, { prototype?: unknown } | undefined>)[className(value)]
    ?.prototype === Object.getPrototypeOf(value);
