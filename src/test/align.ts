import { isEqual, isObject, isPlain } from '../core/state/equality.js';
import { Equatable } from '../core/state/equatable.js';
import { className } from '../inspect/snapshot.js';
import { fingerprinter, hasEquals } from './fingerprint.js';
import { holdsMatcher, isMatcher, partsOf, withEquals } from './matchers.js';
import { isForeign, localize } from './realm.js';

type Fields = Record<PropertyKey, unknown>;
type Pair = readonly [actual: unknown, expected: unknown];

/** Marks the expected side of two values that `equals` tells apart, since their fields may not. */
const VERDICT = 'equals()';
const ERROR = '[error]';
const CYCLE = '[Circular]';

/**
 * Prepares two values for a runner's comparison, which knows nothing of `equals`. Wherever the
 * actual one has it, at any depth, the two come out identical if it says yes, and visibly different
 * if it says no. Built-ins of another realm come out as this one's. All else stays as it is, for the
 * runner's matchers and diff.
 */
export function align(actualRoot: unknown, expectedRoot: unknown): Pair {
  const fingerprint = fingerprinter();
  const standIns = new Map<unknown, object>();
  const open = new Map<object, object>();

  /** Holds fields under the name of a value's class, whose getters would throw on a copy. */
  const viewOf = (value: object, fields: Fields): object => {
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (isPlain(value)) return Object.assign(Object.create(prototype) as object, fields);
    const name = className(value);
    if (!standIns.has(prototype))
      standIns.set(prototype, ({ [name]: class {} }[name] as { prototype: object }).prototype);
    return Object.assign(Object.create(standIns.get(prototype) as object) as object, fields);
  };

  const pairFields = (actual: Fields, expected: Fields): [Fields, Fields] | undefined => {
    const copies: [Fields, Fields] = [{ ...actual }, { ...expected }];
    let isChanged = false;
    for (const key of Reflect.ownKeys(actual)) {
      if (!(key in expected)) continue;
      const [a, e] = pair(actual[key], expected[key]);
      isChanged ||= !Object.is(a, actual[key]) || !Object.is(e, expected[key]);
      [copies[0][key], copies[1][key]] = [a, e];
    }
    return isChanged ? copies : undefined;
  };

  const pairUnequal = (actual: Fields, expected: Fields): Pair => {
    const fields = [shownOf(actual), shownOf(expected)] as const;
    // `equals` cannot read a matcher, so the runner compares what `equals` would have.
    if (holdsMatcher(fields[1]) && actual instanceof Equatable && expected instanceof Equatable) {
      const [a, e] = pair(actual.props, expected.props);
      return [viewOf(actual, { props: a }), viewOf(expected, { props: e })];
    }
    const [a, e] = pairFields(...fields) ?? fields;
    const verdict = equalsButForMatchers(actual, expected) ? {} : { [VERDICT]: false };
    return [viewOf(actual, a), viewOf(expected, { ...e, ...verdict })];
  };

  /** The members of two sets or maps have no places, so like is put against like first. */
  const pairMembers = (
    actual: unknown[],
    expected: unknown[],
    keyOf: (member: unknown) => unknown,
  ): Pair => {
    const left = [...expected];
    const take = (fits: (member: unknown) => boolean): unknown[] => {
      const index = left.findIndex(fits);
      return index < 0 ? [] : left.splice(index, 1);
    };
    const partners = actual.map((member) => {
      const text = fingerprint(keyOf(member));
      return take((other) => fingerprint(keyOf(other)) === text);
    });
    const pairs = actual.map((member, at) => {
      const found = partners[at]?.length
        ? partners[at]
        : take((other) => !holdsMatcher(keyOf(other)));
      return found.length > 0 ? pair(member, found[0]) : [member];
    });
    return [
      pairs.map(([a]) => a),
      [...pairs.flatMap((each) => each.slice(1)), ...left.map((each) => withEquals(each))],
    ];
  };

  /** Jest compares only the messages of errors, which would let a 500 pass for a 401. */
  const pairErrors = (actual: Fields, expected: Fields): Pair => {
    const differs = ([key, field]: [string, unknown]): boolean =>
      !isObject(field) && typeof field !== 'function' && !Object.is(field, actual[key]);
    if (Object.entries(expected).some(differs))
      return [viewOf(actual, fieldsOf(actual)), viewOf(expected, fieldsOf(expected))];
    // The objects that it holds go beside it, where every runner compares them.
    const keys = Object.keys(fieldsOf(expected)).filter((key) => isObject(expected[key]));
    const spread = (error: Fields): object =>
      viewOf(error, {
        [ERROR]: error,
        ...Object.fromEntries(keys.map((key) => [key, error[key]])),
      });
    return keys.length > 0 ? [spread(actual), spread(expected)] : [actual, expected];
  };

  const pairContents = (actual: Fields, expected: Fields): Pair => {
    if (hasEquals(actual))
      return isEqual(actual, expected) ? [actual, actual] : pairUnequal(actual, expected);
    const isSameClass = Object.getPrototypeOf(actual) === Object.getPrototypeOf(expected);
    if (isSameClass && (actual instanceof Map || actual instanceof Set)) {
      const parts = partsOf(actual);
      if (!parts.some(hasEquals) && ![...parts, ...partsOf(expected)].some(isForeign))
        return [actual, expected];
      const isMap = actual instanceof Map;
      const keyOf = (member: unknown): unknown => (isMap ? (member as unknown[])[0] : member);
      const lists = pairMembers(
        [...(actual as Set<unknown>)],
        [...(expected as unknown as Set<unknown>)],
        keyOf,
      );
      return lists.map((list) =>
        isMap ? new Map(list as []) : new Set(list as []),
      ) as unknown as Pair;
    }
    if (ArrayBuffer.isView(actual)) return [actual, expected];
    const copies = pairFields(fieldsOf(actual), fieldsOf(expected));
    if (!copies)
      return expected instanceof Error ? pairErrors(actual, expected) : [actual, expected];
    const rebuild = (value: Fields, fields: Fields): object =>
      Array.isArray(value)
        ? Object.assign(value.slice() as unknown[], fields)
        : viewOf(value, fields);
    return [rebuild(actual, copies[0]), rebuild(expected, copies[1])];
  };

  const pair = (actual: unknown, expected: unknown): Pair => {
    if (isMatcher(expected)) return [localize(actual), withEquals(expected)];
    if (actual === expected || !isObject(actual) || !isObject(expected)) return [actual, expected];
    // Two cycles that close at the same place are as equal as what lies on them.
    if (open.has(actual))
      return open.get(actual) === expected ? [CYCLE, CYCLE] : [actual, expected];
    open.set(actual, expected);
    const result = pairContents(localize(actual), localize(expected));
    open.delete(actual);
    return result;
  };

  return pair(actualRoot, expectedRoot);
}

/** Asks `equals` while each field that holds a matcher has the actual value. A copy would lack private fields. */
function equalsButForMatchers(actual: Fields, expected: Fields): boolean {
  const matched = Object.entries(expected).filter(([, field]) => holdsMatcher(field));
  for (const [key] of matched) Reflect.set(expected, key, actual[key]);
  const verdict = isEqual(actual, expected);
  for (const [key, field] of matched) Reflect.set(expected, key, field);
  return verdict;
}

function fieldsOf(value: Fields): Fields {
  if (value instanceof Date) return { time: value.getTime(), ...(value as object) };
  if (value instanceof RegExp || value instanceof URL)
    return { text: String(value), ...(value as object) };
  if (!(value instanceof Error)) return { ...value };
  const { name, message, cause } = value;
  return { name, message, ...(cause !== undefined && { cause }), ...(value as object) };
}

/** The fields, or what stands for them where they are private. */
function shownOf(value: Fields): Fields {
  const fields = fieldsOf(value);
  if (value instanceof Equatable) {
    const own = Object.values(fields);
    return value.props.every((prop) => own.includes(prop))
      ? fields
      : { ...fields, props: value.props };
  }
  const hasText =
    typeof value.toString === 'function' && value.toString !== Object.prototype.toString;
  return Object.keys(fields).length === 0 && hasText
    ? { text: (value as { toString(this: unknown): string }).toString() }
    : fields;
}
