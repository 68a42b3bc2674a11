import { withOverrides } from 'blocwork';
import { memoryStorage } from 'blocwork/hydrated';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { load, open, over, save } from './saved.js';
import { anything, awkward } from './values.js';

afterEach(() => void (vi.useRealTimers(), vi.unstubAllGlobals()));
const again = async (state) => (await load(await save(memoryStorage(), state))).state;

test.each(Object.entries(awkward))('%s comes back, also in the flat form', async (_name, value) => {
  expect(await again(value)).toStrictEqual(value);
  const map = new Map();
  const state = { value, padding: Array(500).fill('repeats itself') };
  await save(over(map, { quota: 7000 }), state);
  expect(map.get('k')).toContain('"flat":');
  expect((await load(over(map))).state).toStrictEqual(state);
});

test('any value comes back, and any JSON is stored as it is', async () => {
  const whole = fc.asyncProperty(anything, async (value) => {
    expect(await again(value)).toEqual(value);
  });
  await fc.assert(whole, { seed: 5, numRuns: 300 });
  const readable = fc.asyncProperty(fc.json(), async (json) => {
    const text = (await save(memoryStorage(), JSON.parse(json))).getItem('k');
    expect(text).toBe(`{"blocwork":2,"version":1,"state":${json}}`);
  });
  await fc.assert(readable, { seed: 6, numRuns: 300 });
});

test('one object in two places stays one, whatever the same bloc stored before', async () => {
  const rows = Array.from({ length: 5 }, (_, id) => ({ id }));
  const lists = fc.array(fc.array(fc.constantFrom(...rows), { maxLength: 6 }), { maxLength: 6 });
  const pattern = (list) => list.map((row) => [row.id, list.indexOf(row)]);
  const property = fc.asyncProperty(lists, async (states) => {
    const map = new Map();
    const { bloc } = open(over(map));
    for (const state of states) {
      bloc.set(state);
      await bloc.flush();
      expect(pattern((await load(over(map))).state)).toEqual(pattern(state));
    }
    await bloc.close();
  });
  await fc.assert(property, { seed: 7, numRuns: 200 });
});

test('an object that was changed in place is checked again', async () => {
  const storage = memoryStorage();
  const { bloc } = withOverrides({ freeze: false }, () => open(storage));
  const rows = [{ at: 'plain' }];
  bloc.set({ rows, n: 1 });
  await bloc.flush();
  rows[0].at = new Date(5);
  bloc.set({ rows, n: 2 });
  await bloc.close();
  expect((await load(storage)).state.rows).toEqual(rows);
});

test('an invalid Date, and Dates under fake timers, come back', async () => {
  const real = new Date(5);
  expect((await again([new Date(NaN)]))[0].getTime()).toBeNaN();
  vi.useFakeTimers({ toFake: ['Date'], now: 7 });
  expect((await again([real, new Date()])).map(Number)).toEqual([5, 7]);
});

test('bytes are stored alike on an engine without btoa and atob', async () => {
  const state = [0, 1, 2, 3, 4, 256].map((length) =>
    Uint8Array.from({ length }, (_, n) => 255 - n),
  );
  const native = await save(memoryStorage(), state);
  vi.stubGlobal('btoa', undefined).stubGlobal('atob', undefined);
  expect((await save(memoryStorage(), state)).getItem('k')).toBe(native.getItem('k'));
  expect((await load(native)).state).toEqual(state);
});
