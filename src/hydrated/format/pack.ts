import { isObject, isPlain } from '../../core/state/equality.js';
import { HydrationError } from '../error.js';
import { toBase64 } from './base64.js';
import { MAX_DEPTH, MAX_LENGTH, tooDeep, tooLarge } from './limits.js';
import { CONSTANTS, isTag, SPARSE, TEXTUAL, VIEW } from './tags.js';
import type { Visits } from './visits.js';

type Fields = Record<PropertyKey, unknown>;

/** A text this long is written once, wherever it occurs, as an object is. */
const LONG_TEXT = 1000;

/**
 * One walk over a value, which turns it into items or refuses it: past a limit, or if it would not
 * come back whole. Parts that are JSON already are not copied.
 */
export class Packing {
  readonly items: unknown[] = [undefined];
  /** Whether JSON alone brings the value back whole. */
  isJson = true;
  /** What occurs twice and was not announced as `shared`. With any, the items are of no use. */
  readonly repeated = new Set<unknown>();
  readonly #key: string;
  readonly #visits: Visits | undefined;
  readonly #shared: ReadonlySet<unknown> | undefined;
  /** What each tag starts with. */
  readonly #sign: string;
  readonly #indexes = new Map<unknown, number>();
  readonly #longTexts = new Set<string>();
  readonly #path: unknown[] = [];
  #room = MAX_LENGTH;

  /** Without `visits`, the form is the flat one. */
  constructor(key: string, root: unknown, visits?: Visits, shared?: ReadonlySet<unknown>) {
    this.#key = key;
    this.#visits = visits;
    this.#shared = shared;
    this.#sign = visits ? '$' : '';
    this.#indexes.set(root, 0);
    this.items[0] = this.#item(root, 0);
    visits?.end();
  }

  #member(name: unknown, value: unknown, depth: number): unknown {
    if ((this.#room -= 2) < 0) throw tooLarge(this.#key);
    this.#path[depth] = name;
    if (this.#visits && !this.#shared?.has(value)) return this.#item(value, depth + 1);
    let index = isConstant(value) ? codeOf(value) : this.#indexes.get(value);
    if (index === undefined) {
      this.#indexes.set(value, (index = this.items.push(null) - 1));
      this.items[index] = this.#item(value, depth + 1);
    }
    return this.#reference(index);
  }

  #item(value: unknown, depth: number): unknown {
    if (typeof value === 'string') {
      if ((this.#room -= value.length) < 0) throw tooLarge(this.#key);
      const texts = this.#longTexts;
      if (value.length < LONG_TEXT || texts.size < texts.add(value).size) return value;
      return this.repeated.add(value);
    }
    if (isObject(value)) {
      const visit = this.#visits?.enter(value);
      if (visit === 'repeated') return this.repeated.add(value);
      // A typed array and its buffer are one level.
      if (depth >= MAX_DEPTH && !(value instanceof ArrayBuffer)) throw tooDeep(this.#key);
      return this.#object(value, depth, visit === 'known');
    }
    if (isConstant(value)) return this.#reference(codeOf(value));
    if (typeof value === 'number') {
      this.#room -= this.#visits ? sizeAsIs(value) : `${value}`.length;
      return value;
    }
    if (typeof value === 'bigint') return this.#tag('BigInt', `${value}`);
    if (value === null || typeof value === 'boolean') return value;
    return this.#refuse(`a ${typeof value}`, depth);
  }

  #object(value: Fields, depth: number, isKnown: boolean): unknown {
    const prototype: unknown = Object.getPrototypeOf(value);
    // The common kinds first, because asking for an object's tag costs more than writing it.
    if (prototype === Array.prototype) return this.#array(value as never, depth);
    if (prototype === Date.prototype) return this.#date(value as never);
    if (prototype === Object.prototype || isPlain(value)) {
      if (!isKnown && Object.getOwnPropertySymbols(value).some((name) => name in { ...value })) {
        this.#refuse('an object with a symbol as a key', depth);
      }
      return this.#fields(value, depth, !prototype);
    }
    const tag = Object.prototype.toString.call(value).slice(8, -1);
    const { name = tag } = (value.constructor as { name?: string } | undefined) ?? {};
    return (
      (!isSubclass(value) && this.#builtIn(tag, value, depth)) ||
      this.#refuse(`an instance of ${name}`, depth)
    );
  }

  #fields(value: Fields, depth: number, isBare: boolean): unknown {
    // Users can type a `__proto__` key, as a tag's name for instance. The flat form has none.
    const isFlat = !this.#visits;
    const isListed = isBare || (isFlat && Object.keys(value).includes('__proto__'));
    if (isListed) {
      const item = this.#tag(isBare ? 'null' : 'Fields');
      for (const name of Object.keys(value))
        item.push(name, this.#member(name, value[name], depth));
      return item;
    }
    let item = value;
    let used = 0;
    for (const name in value) {
      if (!Object.prototype.hasOwnProperty.call(value, name)) continue;
      const member = value[name];
      // Most fields need no more than this, and the calls below would be most of a walk's cost.
      const size = isFlat ? LONG_TEXT : sizeAsIs(member);
      used += name.length + 2;
      if (size < LONG_TEXT) {
        used += size + 2;
        continue;
      }
      const packed = this.#member(name, member, depth);
      if (packed !== member) (item === value ? (item = { ...value }) : item)[name] = packed;
    }
    if ((this.#room -= used) < 0) throw tooLarge(this.#key);
    return item === value && this.#hasToJson(value) ? { ...value } : item;
  }

  #array(value: unknown[], depth: number): unknown {
    if (value.length > MAX_LENGTH) throw tooLarge(this.#key);
    let item = value;
    for (let index = 0; index < value.length; index++) {
      const member = value[index];
      if (member === undefined && !(index in value)) return this.#sparse(value, item, index, depth);
      const packed = this.#member(index, member, depth);
      if (packed !== member) (item === value ? (item = value.slice()) : item)[index] = packed;
    }
    if (isTag(item[0])) return ['$Array', ...item];
    return item === value && this.#hasToJson(value) ? [...value] : item;
  }

  /** Goes on with an array whose members before the first `hole` are packed already. */
  #sparse(value: unknown[], packed: unknown[], hole: number, depth: number): unknown {
    const item = this.#tag('Sparse', value.length);
    if (!this.#visits) item[0] = SPARSE;
    value.forEach((member, index) => {
      item.push(index, index < hole ? packed[index] : this.#member(index, member, depth));
    });
    return item;
  }

  #date(value: Date): unknown {
    const time = value.getTime();
    this.isJson = false;
    this.#room -= 8;
    return [this.#visits ? '$Date' : 'Date', Number.isNaN(time) ? '' : time];
  }

  #builtIn(tag: string, value: unknown, depth: number): unknown {
    if (tag === 'Array') return this.#array(value as unknown[], depth);
    if (tag === 'Date') return this.#date(value as Date);
    const item = this.#tag(tag);
    if (tag === 'Map' || tag === 'Set') {
      (value as Map<unknown, unknown>).forEach((member, name) => {
        if (tag === 'Map') item.push(this.#member(name, name, depth));
        item.push(this.#member(name, member, depth));
      });
    } else if (tag === 'ArrayBuffer') {
      if ((this.#room -= (value as ArrayBuffer).byteLength) < 0) throw tooLarge(this.#key);
      item.push(toBase64(new Uint8Array(value as ArrayBuffer)));
    } else if (VIEW.test(tag)) {
      const { buffer, byteOffset, byteLength, length = byteLength } = value as Uint8Array;
      item.push(this.#member('buffer', buffer, depth), byteOffset, length);
    } else if (tag === 'RegExp') item.push((value as RegExp).source, (value as RegExp).flags);
    else if (TEXTUAL.test(tag)) item.push((value as URL).toString());
    else return undefined;
    return item;
  }

  /** `JSON.stringify` would call a hidden `toJSON`, so an object that has one must be copied. */
  #hasToJson(value: object): boolean {
    if (typeof (value as Fields).toJSON !== 'function') return false;
    this.isJson = false;
    return true;
  }

  #tag(name: string, ...details: unknown[]): unknown[] {
    this.isJson = false;
    return [this.#sign + name, ...details];
  }

  #reference(index: number): unknown {
    this.isJson = false;
    return this.#visits ? ['$', index] : index;
  }

  #refuse(what: string, depth: number): never {
    const where = this.#path
      .slice(0, depth)
      .map((at) => (typeof at === 'string' ? `.${at}` : `[${isObject(at) ? '…' : String(at)}]`));
    const message = `state${where.join('')} is ${what}, which cannot be stored.`;
    throw new HydrationError(this.#key, 'unserializable', message);
  }
}

const isConstant = (value: unknown): boolean =>
  typeof value === 'number' ? !Number.isFinite(value) || Object.is(value, -0) : value === undefined;

/**
 * The length of a text, number or boolean that JSON holds as it is. A guess is enough for the tagged
 * form: what it refuses is tried again in the flat one.
 */
function sizeAsIs(value: unknown): number {
  if (typeof value === 'string') return value.length;
  if (typeof value === 'number' && !isConstant(value)) return (value | 0) === value ? 4 : 16;
  return typeof value === 'boolean' ? 4 : LONG_TEXT;
}

const codeOf = (value: unknown): number => ~CONSTANTS.findIndex((each) => Object.is(each, value));

/** A subclass of Map, say, would come back as a Map. Counting links works across realms. */
function isSubclass(value: object): boolean {
  let links = 0;
  for (let link: unknown = value; (link = Object.getPrototypeOf(link));) links++;
  return links > ('BYTES_PER_ELEMENT' in value ? 3 : 2);
}
