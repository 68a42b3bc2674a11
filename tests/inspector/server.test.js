import { inspector } from 'blocwork/inspector';
import { expect, test } from 'vitest';

test('without a DOM it does nothing', () => {
  expect(inspector({ redact: ['password'], open: true })).toEqual({});
});

test.each([
  [{ redact: 'password' }, /list of names/],
  [{ redact: [/password/] }, /list of names/],
  [{ limit: 0 }, /whole number from 1/],
  [{ limit: Infinity }, /whole number from 1/],
])('%o is refused', (options, message) => {
  expect(() => inspector(options)).toThrow(message);
});
