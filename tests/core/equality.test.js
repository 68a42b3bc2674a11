import { copyWith, Equatable } from 'blocwork';
import { expect, test } from 'vitest';
import { Box, statesOf } from '../support/blocs.js';

class Value extends Equatable {
  constructor(value) {
    super();
    this.value = value;
  }
  get props() {
    return [this.value];
  }
}
class Other extends Value {}
class Opaque {
  n = 1;
}
const symbol = Symbol();
const loop = () => {
  const node = { n: 1 };
  return Object.assign(node, { node });
};

test.each([
  ['NaN', NaN, NaN, true],
  ['zeros of two signs', 0, -0, false],
  ['flat objects', { a: 1, b: NaN }, { b: NaN, a: 1 }, true],
  ['an extra undefined field', { a: 1 }, { a: 1, b: undefined }, false],
  ['different undefined fields', { a: undefined }, { b: undefined }, false],
  ['symbol fields', { [symbol]: 1 }, { [symbol]: 2 }, false],
  ['nested objects', { a: {} }, { a: {} }, false],
  ['arrays', [1, 2], [1, 2], true],
  ['an array with a hole', new Array(1), [1], false],
  ['an object and an array', {}, [], false],
  ['an object and an instance', { n: 1 }, new Opaque(), false],
  ['instances without equals', new Opaque(), new Opaque(), false],
  ['dates', new Date(1), new Date(2), false],
  ['maps', new Map([[1, 1]]), new Map([[1, 2]]), false],
  ['an object and null', {}, null, false],
  ['an own equals', { equals: () => true, n: 1 }, { n: 2 }, true],
  ['deep props', new Value({ a: [new Value(1)] }), new Value({ a: [new Value(1)] }), true],
  [
    'different deep props',
    new Value({ a: [new Value(1)] }),
    new Value({ a: [new Value(2)] }),
    false,
  ],
  ['Equatables of two classes', new Value(1), new Other(1), false],
  ['dates in props', new Value(new Date(1)), new Value(new Date(1)), true],
  ['maps in props', new Value(new Map([[1, [2]]])), new Value(new Map([[1, [2]]])), true],
  ['sets in props', new Value(new Set([[1], 2])), new Value(new Set([2, [1]])), true],
  [
    'different sets in props',
    new Value(new Set([[1], [1]])),
    new Value(new Set([[1], [2]])),
    false,
  ],
  ['cycles in props', new Value(loop()), new Value(loop()), true],
])('%s', (_name, a, b, equal) => {
  const box = new Box(undefined);
  box.set(a);
  const states = statesOf(box);
  box.set(b);
  expect(states).toHaveLength(equal ? 0 : 1);
});

test.each([null, { inherited: true }])('copyWith keeps the prototype %j', (prototype) => {
  expect(Object.getPrototypeOf(copyWith(Object.create(prototype), { n: 1 }))).toBe(prototype);
});

test('copyWith keeps the class, leaves the original, and can set null and undefined', () => {
  const original = Object.freeze(Object.assign(new Value(1), { label: 'a' }));
  const copy = copyWith(original, { value: null, label: undefined });
  expect(copy).toBeInstanceOf(Value);
  expect({ ...copy }).toStrictEqual({ value: null, label: undefined });
  expect(original.value).toBe(1);
  expect(copyWith({ a: 1, b: 2 }, { b: 3 })).toStrictEqual({ a: 1, b: 3 });
});
