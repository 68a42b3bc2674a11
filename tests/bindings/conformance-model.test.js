import { createToken } from 'blocwork';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Box, tick } from '../support/blocs.js';
import { inEachBinding } from './drivers/index.js';

const tokens = ['Source', 'A', 'B', 'C', 'D'].map(createToken);

const scenarios = fc.record({
  repositories: fc.nat(2),
  blocs: fc.integer({ min: 1, max: 2 }),
  keyedAt: fc.option(fc.nat(3)),
  isTogether: fc.boolean(),
  isSlow: fc.boolean(),
  steps: fc.array(fc.constantFrom('replace', 'close the old', 'close the present'), {
    minLength: 2,
    maxLength: 6,
  }),
});

/** Providers that each read the one above. What they make notes how it was ended. */
function chain({ repositories, blocs, isSlow }) {
  const [made, faults] = [[], []];
  const layers = Array.from({ length: repositories + blocs }, (_, depth) => {
    function create(read) {
      const above = read(tokens[depth]);
      const value = Object.assign(new Box(above.state), { depth, above, phase: 'open' });
      value.close = () => {
        if (value.phase !== 'open') faults.push(`${depth} ended twice`);
        if (made.some((each) => each.above === value && each.phase !== 'over'))
          faults.push(`${depth} ended before what had read it`);
        value.phase = isSlow ? 'ending' : 'over';
        return isSlow ? tick().then(() => (value.phase = 'over')) : undefined;
      };
      return made[made.push(value) - 1];
    }
    return depth < repositories
      ? { repository: tokens[depth + 1], create, dispose: (value) => value.close() }
      : { bloc: tokens[depth + 1], create };
  });
  const live = () => made.filter(({ phase }) => phase !== 'over').map(({ depth }) => depth);
  return { layers, faults, live: () => live().sort() };
}

inEachBinding((mount) => {
  test('any chain of providers shows a live source, and ends each value once, inner first', () =>
    fc.assert(
      fc.asyncProperty(scenarios, async (scenario) => {
        const { layers, faults, live } = chain(scenario);
        const sources = Array.from({ length: 7 }, (_, n) => new Box(n));
        const keyedAt = scenario.keyedAt < layers.length ? scenario.keyedAt : null;
        const group = (together) => (scenario.isTogether ? [{ together }] : together);
        const view = await mount(
          [
            { bloc: tokens[0], valueFor: (prop) => sources[prop] },
            ...group(layers.slice(0, keyedAt ?? 0)),
            ...(keyedAt === null ? [] : [{ keyed: true }]),
            ...group(layers.slice(keyedAt ?? 0)),
          ],
          { watch: tokens[layers.length] },
        );
        const poll = (read) => expect.poll(read, { interval: 2, timeout: 10_000 });
        let [present, followed] = [0, 0];
        for (const step of scenario.steps) {
          if (step === 'replace') await view.setProp(++present);
          const closing = {
            'close the old': [0, present],
            'close the present': [present, present + 1],
          };
          await view.act(() =>
            sources.slice(...(closing[step] ?? [0, 0])).forEach((box) => box.close()),
          );
          if (sources[followed].isClosed || keyedAt === 0) followed = present;
          await poll(() => [view.text(), live()]).toEqual([`${followed}`, [...layers.keys()]]);
        }
        await view.unmount();
        await poll(live).toEqual([]);
        expect(faults).toEqual([]);
      }),
      { seed: 13, numRuns: 40 },
    ));
});
