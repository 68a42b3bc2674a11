import { expect, test } from 'vitest';
import { entries, measure } from '../../bench/sizes.js';

// The budgets are for the zlib that Node bundles. A system's own gives up to 0.6% more.
const allowance = process.config.variables.node_shared_zlib ? 1.006 : 1;

test.each(entries)('$name stays within $budget bytes', async ({ code, budget }) => {
  expect((await measure(code)).bytes).toBeLessThanOrEqual(budget * allowance);
});

test('a production bundle has no freezing, and a localStorage user gets no IndexedDB', async () => {
  const { text } = await measure(
    `export * from 'blocwork'; export { HydratedCubit } from 'blocwork/hydrated';`,
  );
  expect(text).not.toMatch(/isFrozen|indexedDB|wrong:/);
  expect(text).toContain('no handler for');
});
