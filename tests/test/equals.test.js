import { Equatable } from 'blocwork';
import { blocTest, setTestRunner } from 'blocwork/test';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Box } from '../support/blocs.js';

class Secret extends Equatable {
  #value;
  constructor(value, label) {
    super();
    this.#value = value;
    this.label = label;
  }
  get props() {
    return [this.#value];
  }
}
class Amount {
  #value;
  constructor(value) {
    this.#value = value;
  }
  equals(other) {
    return other.#value === this.#value;
  }
}
class Holder {
  constructor(value) {
    this.value = value;
  }
}
const KEY = Symbol('key');

const WRAPS = {
  field: (value) => ({ value, other: 1 }),
  symbol: (value) => ({ [KEY]: value }),
  item: (value) => [0, value],
  instance: (value) => new Holder(value),
  mapValue: (value) => new Map([['key', value]]),
  mapKey: (value) => new Map([[value, 1]]),
  member: (value) => new Set([0, value]),
  cause: (value) => new Error('failed', { cause: value }),
  cycle: (value) => ((self) => Object.assign(self, { self }))({ value }),
};

describe.each([
  ["Vitest's expect", { expect }],
  ["Node's assert", {}],
])('with %s', (_name, runner) => {
  function passes(actual, expected) {
    let body;
    setTestRunner({ ...runner, test: (_name, given) => (body = given) });
    blocTest('inner', {
      build: () => new Box(),
      act: (box) => box.set(actual),
      expect: [expected],
    });
    return body().then(
      () => true,
      (error) => (expect(error.message).toMatch(/^The states differ/), false),
    );
  }

  test('equals decides, whatever a value is nested in', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(...Object.keys(WRAPS)), { maxLength: 4 }),
        fc.constantFrom(Secret, Amount),
        async (names, Value) => {
          const nest = (value) => names.reduce((inner, name) => WRAPS[name](inner), value);
          expect(await passes(nest(new Value(1, 'a')), nest(new Value(1, 'b')))).toBe(true);
          expect(await passes(nest(new Value(1, 'a')), nest(new Value(2, 'a')))).toBe(false);
        },
      ),
      { seed: 1, numRuns: 300 },
    ));

  const [one, same] = [new Secret(1), new Secret(1)];
  const dated = (time, value) => Object.assign(new Date(time), { value });
  class Other extends Holder {}
  test.each([
    ['another field', { one, n: 1 }, { one: same, n: 2 }],
    ['a missing field', { one, n: undefined }, { one: same }],
    ['another class', new Holder(one), new Other(same)],
    ['a longer list', [one], [same, same]],
    ['a list for an object', [one], { 0: same }],
    ['a larger set', new Set([one]), new Set([same, new Secret(2)])],
    ['a set with the same member twice', new Set([one, same]), new Set([new Secret(1)])],
    ['another message', new Error('a', { cause: one }), new Error('b', { cause: same })],
    ['another time', dated(1, one), dated(2, same)],
    ['a plain object with its fields', new Amount(1), {}],
    ['an instance for a plain object', {}, new Amount(1)],
  ])('equal parts do not hide %s', async (_name, actual, expected) => {
    expect(await passes(actual, expected)).toBe(false);
  });

  test('the members of a set may come in any order', async () => {
    const setOf = (...values) => new Set(values.map((value) => ({ price: new Amount(value) })));
    expect(await passes(setOf(1, 2, 3), setOf(3, 1, 2))).toBe(true);
    expect(await passes(setOf(1, 2, 3), setOf(3, 1, 1))).toBe(false);
  });
});
