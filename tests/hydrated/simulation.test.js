import { expect, test } from 'vitest';
import { placeNames } from './simulation/setting.js';
import { simulate } from './simulation/simulate.js';

test(
  'in 500 random histories, no flushed state is lost and no storage holds another’s',
  { timeout: 300_000 },
  async () => {
    const problems = [];
    const edits = new Map(placeNames.map((name) => [name, 0]));
    for (let seed = 0; seed < 500; seed++) {
      const { setting, flushed, ...result } = await simulate(seed);
      problems.push(...result.problems.map((problem) => `seed ${seed}: ${problem}`));
      edits.set(setting.name, edits.get(setting.name) + flushed);
      if (seed % 20 === 0) await new Promise(setImmediate);
    }
    expect(problems).toEqual([]);
    expect(Math.min(...edits.values())).toBeGreaterThan(500);
  },
);

test.each([
  [3549, 'an unreadable entry without room survives a store that fails twice'],
  [4396, 'an edit after a logout does not join a write that was under way'],
  [18554, 'what another tab stores after a clear that failed is kept'],
  [30384, 'older tabs wait for each other’s writes beside a key that was cleared'],
  [38852, 'another adapter waits while an unreadable entry is being moved'],
  [49639, 'what other adapters write during clearAll waits for it'],
  [42999, 'flush does not resolve for a state that an unreadable entry has replaced'],
])('seed %i: %s', async (seed) => {
  expect((await simulate(seed)).problems).toEqual([]);
});
