import { isEqual, isObject, isPlain } from '../core/state/equality.js';
import { Equatable } from '../core/state/equatable.js';
import { preview } from '../inspect/preview.js';
import { hasEquals } from './fingerprint.js';

type Fields = Record<PropertyKey, unknown>;

/** An asymmetric matcher of Vitest, Jest or Jasmine, such as `expect.any(String)`. */
export const isMatcher = (value: unknown): boolean =>
  isObject(value) && typeof value.asymmetricMatch === 'function';

/** The value, and all objects in it. */
export function partsOf(value: unknown): unknown[] {
  const parts = new Set([value]);
  for (const part of parts) {
    if (!isObject(part) || isMatcher(part) || ArrayBuffer.isView(part)) continue;
    const inner =
      part instanceof Map || part instanceof Set
        ? (part as Set<unknown>)
        : Reflect.ownKeys(part).map(
            (key): unknown => Object.getOwnPropertyDescriptor(part, key)?.value,
          );
    for (const each of inner) if (isObject(each)) parts.add(each);
    if (part instanceof Equatable) for (const each of part.props) parts.add(each);
  }
  return [...parts];
}

export const holdsMatcher = (value: unknown): boolean => partsOf(value).some(isMatcher);

/**
 * Inside a matcher it is the runner that puts values against each other. So each value there that
 * has `equals` becomes a matcher which asks it.
 */
export function withEquals(value: unknown, open: readonly unknown[] = []): unknown {
  if (!isObject(value) || open.includes(value)) return value;
  const convert = (part: unknown): unknown => withEquals(part, [...open, value]);
  if (isMatcher(value)) {
    // A matcher goes through the fields of its sample, so the sample itself must stay what it is.
    const sample = isObject(value.sample) ? mapParts(value.sample, convert) : value.sample;
    return Object.is(sample, value.sample) ? value : copy(value, { sample });
  }
  if (!hasEquals(value)) return mapParts(value, convert);
  if (holdsMatcher(value)) return value;
  const describe = (): string => preview(value instanceof Equatable ? value.props : value);
  return {
    $$typeof: Symbol.for('jest.asymmetricMatcher'),
    asymmetricMatch: (actual: unknown) => hasEquals(actual) && isEqual(actual, value),
    toString: () => 'Equals',
    toAsymmetricMatcher: () => `equals ${describe()}`,
    jasmineToString: () => `<equals ${describe()}>`,
  };
}

/** The same object if no part changes. */
function mapParts(value: Fields, convert: (part: unknown) => unknown): unknown {
  let isChanged = false;
  const each = (part: unknown): unknown => {
    const converted = convert(part);
    isChanged ||= !Object.is(converted, part);
    return converted;
  };
  let result;
  if (ArrayBuffer.isView(value)) return value;
  else if (Array.isArray(value)) result = value.map(each);
  else if (value instanceof Set) result = new Set([...value].map(each));
  else if (value instanceof Map)
    result = new Map([...value].map(([key, part]) => [each(key), each(part)]));
  else {
    const fields = Object.fromEntries(
      Object.entries(value).map(([key, part]) => [key, each(part)]),
    );
    result = isPlain(value) ? { ...value, ...fields } : copy(value, fields);
  }
  return isChanged ? result : value;
}

const copy = (value: object, fields: Fields): object =>
  Object.create(
    Object.getPrototypeOf(value) as object,
    Object.getOwnPropertyDescriptors({ ...value, ...fields }),
  ) as object;
