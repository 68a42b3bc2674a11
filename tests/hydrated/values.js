import fc from 'fast-check';

/** A state with one of most things that JSON lacks. */
export const rich = {
  at: new Date('2026-01-02T03:04:05Z'),
  map: new Map([[7n, new Set(['a'])]]),
  none: undefined,
  nan: NaN,
};
Object.assign(rich, { self: rich, odd: JSON.parse('{"__proto__":"a"}') });

const buffer = new Uint8Array([1, 2, 3, 4, 5, 6, 7, 8]).buffer;

/** Values that an encoder is likely to get wrong. */
export const awkward = {
  undefined: undefined,
  null: null,
  'minus zero': -0,
  'a BigInt': -(2n ** 70n),
  'numbers that JSON lacks': [NaN, Infinity, -Infinity, -0],
  'an undefined member': { a: undefined, list: [undefined] },
  'a hole': Object.assign([1], { 2: 3 }),
  'a far index': Object.assign([], { 100_000: 'far' }),
  'arrays that look like tags': [['$Date', 5], ['$', 0], ['Date', 'x'], ['$Array'], [-7, 1], ['$']],
  'such an array beside a Date': [['$Date', 5], ['$', 0], ['$9.99'], new Date(5)],
  'fields named like the envelope': { blocwork: 1, state: 2, tagged: 3, cipher: 'AES-GCM' },
  'a toJSON field': { toJSON: 'text' },
  'a RegExp': [/a\/b/gu, /plain/],
  'a URL': [new URL('https://example.com/a?b#c'), new URLSearchParams('a=1&a=2')],
  'views of one buffer': [new Uint16Array(buffer, 2, 2), new DataView(buffer, 1, 3), buffer],
  'typed arrays': [new Float64Array([NaN, -0]), new BigInt64Array([-1n]), new Uint8ClampedArray(2)],
  'an object without a prototype': Object.assign(Object.create(null), { a: new Date(1) }),
  'objects as keys': new Map([[{ a: 1 }, new Set([[1], [1]])]]),
  'half a surrogate pair': ['\ud83c', '</script>\u2028\0'],
  'a long text twice': { a: 'x'.repeat(2000), b: 'x'.repeat(2000) },
  'a cycle': rich,
};

export const anything = fc.anything({
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withSparseArray: true,
  withTypedArray: true,
  withNullPrototype: true,
  stringUnit: 'binary',
});
