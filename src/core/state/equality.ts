type Fields = Record<PropertyKey, unknown>;

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null;

/** True for `{}` and `Object.create(null)`, also from another realm. */
export function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return !prototype || !Object.getPrototypeOf(prototype);
}

/** Asks `a`, but only about its own kind: `equals` is rarely written for anything else. */
export function askEquals(a: Fields, b: Fields): boolean {
  try {
    return (
      (a.equals === b.equals || a.constructor === b.constructor) &&
      (a.equals as (other: unknown) => boolean)(b)
    );
  } catch {
    return false;
  }
}

/** `Object.is`; else the value's own `equals`; else plain objects and arrays, one level deep. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b)) return false;
  if (typeof a.equals === 'function') return askEquals(a, b);
  if (Array.isArray(a)) {
    // Unlike `every`, `findIndex` visits holes.
    return (
      Array.isArray(b) && a.length === b.length && a.findIndex((v, i) => !Object.is(v, b[i])) < 0
    );
  }
  // Most emits change something, and this finds it without allocating or leaving compiled code.
  if (a.constructor === Object) for (const key in a) if (!Object.is(a[key], b[key])) return false;
  if (!isPlain(a) || !isPlain(b)) return false;
  const keys = Reflect.ownKeys(a);
  return (
    keys.length === Reflect.ownKeys(b).length &&
    keys.every((key) => key in b && Object.is(a[key], b[key]))
  );
}
