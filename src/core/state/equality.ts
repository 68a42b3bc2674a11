type Fields = Record<PropertyKey, unknown>;
type Comparable = Fields & { equals(other: unknown): boolean };

export const isObject = (value: unknown): value is Fields => typeof value === 'object' && !!value;

/** True for `{}` and `Object.create(null)`, also from another realm. */
export const isPlain = (value: object): boolean =>
  !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);

/** `Object.is`; else the value's own `equals`; else plain objects and arrays, one level deep. */
export const isEqual = (a: unknown, b: unknown): boolean => {
  if (a === b || !isObject(a) || !isObject(b)) return Object.is(a, b);
  if (typeof a.equals === 'function') {
    // It is asked only about its own kind, since it is rarely written for anything else.
    try {
      return (
        (a.equals === b.equals || a.constructor === b.constructor) && (a as Comparable).equals(b)
      );
    } catch {
      return false;
    }
  }
  if (Array.isArray(a)) {
    // Unlike `every`, `findIndex` visits holes.
    return (
      Array.isArray(b) &&
      a.length === b.length &&
      a.findIndex((_, key) => !Object.is(a[key], b[key])) < 0
    );
  }
  // Most emits change something, and this finds it without allocating or leaving compiled code,
  // as `Object.is` would. NaN and -0 are left to the exact test below.
  if (a.constructor === Object)
    for (const key in a) if (a[key] !== b[key] && a[key] === a[key]) return false;
  return (
    isPlain(a) &&
    isPlain(b) &&
    Reflect.ownKeys(a).length === Reflect.ownKeys(b).length &&
    Reflect.ownKeys(a).every((key) => key in b && Object.is(a[key], b[key]))
  );
};
