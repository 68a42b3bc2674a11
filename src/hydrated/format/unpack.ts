import { isObject } from '../../core/state/equality.js';
import { fromBase64 } from './base64.js';
import { MAX_DEPTH, MAX_LENGTH, tooDeep, tooLarge } from './limits.js';
import { CONSTANTS, HOLE, isTag, SPARSE, TEXTUAL, VIEW } from './tags.js';

type Fields = Record<string, unknown>;
type Class = (new (...args: unknown[]) => unknown) & { from(text: unknown): unknown };

const damaged = (): never => {
  throw new TypeError('an item is malformed');
};

/** Rebuilds a value from its list of items. The parsed objects and arrays become part of it. */
export function unpack(key: string, list: unknown, isFlat: boolean): unknown {
  const items: unknown[] = Array.isArray(list) ? list : [];
  // A container is entered here before it is filled, since it may contain itself.
  const built = new Array<unknown>(items.length);

  const at = (index: unknown, depth: number): unknown => {
    if (typeof index !== 'number' || index === HOLE) return damaged();
    if (index < 0) return (~index) in CONSTANTS ? CONSTANTS[~index] : damaged();
    const item = items[index];
    if (!isObject(item)) return item === undefined ? damaged() : item;
    return (built[index] ??= build(item, depth + 1, index));
  };

  const member: typeof at = isFlat
    ? at
    : (value, depth) => (isObject(value) ? build(value, depth + 1) : value);

  const build = (item: Fields, depth: number, index?: number): unknown => {
    const first: unknown = Array.isArray(item) ? item[0] : undefined;
    if (first === '$Date') return new Date(item[1] as number);
    if (first === '$') return at(item[1], depth - 1);
    const isTagged = isFlat ? typeof first === 'string' || first === SPARSE : isTag(first);
    if (depth > MAX_DEPTH && !/(BigInt|ArrayBuffer)$/.test(first as string)) throw tooDeep(key);
    if (isTagged)
      return instance(`${first as string}`.replace('$', ''), item as never, depth, index);
    if (index !== undefined) built[index] = item;
    if (Array.isArray(item)) return fill(item, depth);
    for (const name in item) {
      const value = item[name];
      if (!(isFlat || isObject(value)) || !Object.prototype.hasOwnProperty.call(item, name))
        continue;
      item[name] = isFlat && name === '__proto__' ? damaged() : member(value, depth);
    }
    return item;
  };

  const fill = (array: unknown[], depth: number): unknown[] => {
    for (let place = 0; place < array.length; place++) {
      // eslint-disable-next-line @typescript-eslint/no-array-delete -- it was stored as a hole
      if (isFlat && array[place] === HOLE) delete array[place];
      else array[place] = member(array[place], depth);
    }
    return array;
  };

  const instance = (tag: string, item: unknown[], depth: number, index?: number): unknown => {
    const [, first, second, third] = item;
    const enter = <Value>(value: Value): Value =>
      index === undefined ? value : (built[index] = value);
    const pairs = (from: number, use: (name: unknown, value: unknown) => unknown): void => {
      for (let n = from; n < item.length; n += 2) use(item[n], item[n + 1]);
    };
    const define = (object: object, name: unknown, packed: unknown) => {
      const field = { writable: true, enumerable: true, configurable: true };
      Object.defineProperty(object, name as string, { ...field, value: member(packed, depth) });
    };

    switch (tag) {
      case 'Array':
        return fill(enter(item.slice(1)), depth);
      case 'Sparse':
      case `${SPARSE}`: {
        if ((first as number) > MAX_LENGTH) throw tooLarge(key);
        // A far index first, so that the engine sets no memory aside for the holes.
        const array: unknown[] = enter(Object.assign([], { [2 ** 31]: 0 }));
        array.length = first as number;
        pairs(2, (place, value) =>
          define(array, (place as number) < array.length ? place : damaged(), value),
        );
        return array;
      }
      case 'Map': {
        const map = enter(new Map());
        pairs(1, (name, value) => map.set(member(name, depth), member(value, depth)));
        return map;
      }
      case 'Set': {
        const set = enter(new Set());
        for (const value of item.slice(1)) set.add(member(value, depth));
        return set;
      }
      case 'null':
      case 'Fields': {
        const object = enter(tag === 'null' ? (Object.create(null) as object) : {});
        pairs(1, (name, value) => define(object, name, value));
        return object;
      }
      // Format 1's way to write `Fields`: by way of what `Object.entries` returns.
      case 'Entries': {
        const object = enter({});
        for (const pair of items[first as number] as number[]) {
          const [name, value] = items[pair] as unknown[];
          define(object, at(name, depth), value);
        }
        return object;
      }
      case 'Date':
        return new Date(first as string);
      case 'BigInt':
        return BigInt(first as string);
      case 'RegExp':
        return new RegExp(first as string, second as string);
      case 'ArrayBuffer':
        return fromBase64(first as string).buffer;
    }
    if (VIEW.test(tag)) {
      const buffer = member(first, depth);
      const isBuffer = Object.prototype.toString.call(buffer) === '[object ArrayBuffer]';
      return new (classOf(tag))(isBuffer ? buffer : damaged(), second, third);
    }
    if (!TEXTUAL.test(tag)) damaged();
    return tag.includes('.') ? classOf(tag).from(first) : new (classOf(tag))(first);
  };

  // Format 1 writes a constant without a list.
  return at(items === list ? 0 : list, 0);
}

const classOf = (name: string): Class =>
  name.split('.').reduce<unknown>((owner, part) => (owner as Fields)[part], globalThis) as Class;
