import { isObject, isPlain } from '../core/state/equality.js';
import { HydrationError } from './error.js';

export const MAX_LENGTH = 50_000_000;
export const MAX_DEPTH = 500;

export const tooLarge = (key: string): HydrationError =>
  new HydrationError(key, 'limit', `it is over ${MAX_LENGTH} characters. Store less with toJson.`);

export const tooDeep = (key: string): HydrationError =>
  new HydrationError(
    key,
    'limit',
    `it is nested over ${MAX_DEPTH} levels deep. Flatten it with toJson.`,
  );

const BUILT_IN =
  /^(Array|Map|Set|Date|RegExp|URL|URLSearchParams|ArrayBuffer|DataView|\w+\d+(Clamped)?Array|Temporal\.\w+)$/;

/** Refuses, before any text is built, a value that is past a limit or would not come back whole. */
export function checkShape(key: string, root: unknown): void {
  const seen = new Set<object>();
  const path: unknown[] = [];
  // Each member takes at least two characters of the text.
  let members = 0;

  const refuse = (what: string): never => {
    const where = path.map((part) => (typeof part === 'string' ? `.${part}` : `[${String(part)}]`));
    throw new HydrationError(
      key,
      'unserializable',
      `state${where.join('')} is ${what}, which cannot be stored. Convert it with toJson and fromJson.`,
    );
  };

  const child = (part: unknown, value: unknown): void => {
    path.push(isObject(part) ? '…' : part);
    visit(value);
    path.pop();
  };

  const visit = (value: unknown): void => {
    if (++members > MAX_LENGTH / 2) throw tooLarge(key);
    if (typeof value === 'string' && value.length > MAX_LENGTH) throw tooLarge(key);
    if (typeof value === 'function' || typeof value === 'symbol') refuse(`a ${typeof value}`);
    if (!isObject(value) || seen.has(value)) return;
    if (path.length >= MAX_DEPTH) throw tooDeep(key);
    seen.add(value);
    if (isPlain(value)) {
      for (const name of Object.keys(value)) child(name, value[name]);
      return;
    }
    const tag = Object.prototype.toString.call(value).slice(8, -1);
    if (!BUILT_IN.test(tag) || isSubclass(value)) {
      refuse(`an instance of ${(value.constructor as { name?: string } | undefined)?.name ?? tag}`);
    }
    const size =
      (value as { length?: number }).length ?? (value as { byteLength?: number }).byteLength;
    if (size && size > MAX_LENGTH) throw tooLarge(key);
    if (tag === 'Array' || tag === 'Set' || tag === 'Map') {
      (value as unknown as Map<unknown, unknown>).forEach((member, name) => {
        if (tag === 'Map') child(name, name);
        child(name, member);
      });
    }
  };

  visit(root);
}

/** A subclass of Map, say, would come back as a Map. Counting links works across realms. */
function isSubclass(value: object): boolean {
  let links = 0;
  for (let link: unknown = value; (link = Object.getPrototypeOf(link));) links++;
  return links > ('BYTES_PER_ELEMENT' in value ? 3 : 2);
}
