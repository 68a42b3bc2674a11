import { expect, test } from 'vitest';
import { entries, measure } from '../../bench/sizes.js';

test.each(entries)('$name stays within $budget bytes', async ({ code, budget }) => {
  expect((await measure(code)).bytes).toBeLessThanOrEqual(budget);
});

test('a production bundle has no freezing, and a localStorage user gets no IndexedDB', async () => {
  const { text } = await measure(
    `export * from 'blocwork'; export { HydratedCubit } from 'blocwork/hydrated';`,
  );
  expect(text).not.toMatch(/isFrozen|indexedDB|wrong:/);
  expect(text).toContain('no handler for');
});
