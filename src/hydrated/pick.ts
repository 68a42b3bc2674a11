import { isObject } from '../core/state/equality.js';

type Fields = Record<string, unknown>;

export function fieldsOf(value: unknown): Fields {
  if (!isObject(value) || Array.isArray(value)) throw new TypeError('pick needs an object');
  return value;
}

/** A copy of `under` in which each named field is as in its source, or missing if it is there. */
export function overlay<State>(
  under: State,
  names: readonly string[],
  sourceOf: (name: string) => unknown,
): State {
  const copy = Object.create(Object.getPrototypeOf(under) as object) as Fields;
  Object.assign(copy, under);
  for (const name of names) {
    const source = fieldsOf(sourceOf(name));
    if (name in source) copy[name] = source[name];
    else delete copy[name];
  }
  return copy as State;
}
