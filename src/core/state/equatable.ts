import { isEqual, isObject, isPlain } from './equality.js';

/** A class whose instances are equal when they have the same class and deeply equal `props`. */
export abstract class Equatable {
  /** The values that make up this instance's identity. */
  abstract get props(): readonly unknown[];

  /** Whether `other` has the same class and deeply equal `props`. */
  equals(other: unknown): boolean {
    return (
      other instanceof Equatable &&
      Object.getPrototypeOf(this) === Object.getPrototypeOf(other) &&
      deepEqual(this.props, other.props, new Map([[this, new Set([other])]]))
    );
  }
}

/** `open` holds the pairs being compared further up: meeting one again is a cycle. */
function deepEqual(a: unknown, b: unknown, open: Map<object, Set<object>>): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b)) return false;
  const partners = open.get(a) ?? new Set();
  if (partners.has(b)) return true;
  open.set(a, partners.add(b));
  const equal = equalContents(a, b, (x, y) => deepEqual(x, y, open));
  partners.delete(b);
  return equal;
}

function equalContents(a: object, b: object, same: (x: unknown, y: unknown) => boolean): boolean {
  const { equals } = a as { equals?: unknown };
  if (typeof equals === 'function' && equals !== Equatable.prototype.equals) {
    return isEqual(a, b);
  }
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.findIndex((v, i) => !same(v, b[i])) < 0;
  }
  if (isPlain(a) && isPlain(b)) {
    const keys = Reflect.ownKeys(a);
    return (
      keys.length === Reflect.ownKeys(b).length &&
      keys.every((key) => key in b && same(Reflect.get(a, key), Reflect.get(b, key)))
    );
  }
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (a instanceof Equatable) return same(a.props, (b as Equatable).props);
  if (a instanceof Date) return Object.is(a.getTime(), (b as Date).getTime());
  if (a instanceof Map && b instanceof Map) {
    return a.size === b.size && [...a].every(([key, v]) => b.has(key) && same(v, b.get(key)));
  }
  if (a instanceof Set && b instanceof Set) return a.size === b.size && equalSets(a, b, same);
  return false;
}

function equalSets(
  a: Set<unknown>,
  b: Set<unknown>,
  same: (x: unknown, y: unknown) => boolean,
): boolean {
  const unmatched = [...b].filter((member) => !a.has(member));
  return [...a].every((member) => {
    if (b.has(member)) return true;
    const index = unmatched.findIndex((other) => same(member, other));
    return index >= 0 && unmatched.splice(index, 1).length > 0;
  });
}
