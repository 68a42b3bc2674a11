import { discardKept, recover } from 'blocwork/hydrated';
import { transformSync } from 'esbuild';
import { legacy_createStore } from 'redux';
import { persistReducer, persistStore } from 'redux-persist';
import { describe, expect, test, vi } from 'vitest';
import { createJSONStorage, persist } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { samplesOf } from '../package/samples.js';
import { load, open, over, PACES, save } from './saved.js';

const samples = new Map(samplesOf('docs/persistence.md'));
const sample = samples.get('adopt.ts') + samples.get('adopt-cart.ts');
const { code } = transformSync(sample, { loader: 'ts', globalName: 'sample', format: 'iife' });
const { adoptCart, fromZustand, fromReduxPersist } = new Function(`${code}; return sample`)();

const state = { theme: 'dark', cities: ['São Paulo', '"quoted"'], blocwork: 'a field' };

function zustand(map) {
  const storage = createJSONStorage(() => over(map));
  createStore(persist(() => ({}), { name: 'settings', version: 7, storage })).setState(state);
}

async function reduxPersist(map) {
  const reducer = (old = {}, action) => (action.type === 'set' ? state : old);
  const storage = over(map, { isAsync: true });
  const store = legacy_createStore(persistReducer({ key: 'root', storage, timeout: 0 }, reducer));
  let persistor;
  await new Promise((rehydrated) => (persistor = persistStore(store, null, rehydrated)));
  store.dispatch({ type: 'set' });
  await persistor.flush();
}

describe.each(PACES)('on a %s storage', (_name, pace) => {
  test.each([
    ['zustand', zustand, 'settings', fromZustand],
    ['redux-persist', reduxPersist, 'persist:root', fromReduxPersist],
    ['JSON.stringify', (map) => map.set('k', JSON.stringify(state)), 'k', JSON.parse],
  ])('what %s wrote is adopted once, migrated, and kept', async (_library, write, key, read) => {
    const map = new Map();
    await write(map);
    const original = map.get(key);
    const adopt = vi.fn(read);
    const options = { key, adopt, version: 2, migrate: { 2: (old) => ({ ...old, is: 2 }) } };
    const expected = { state: { ...state, is: 2 }, errors: [] };
    expect(await load(over(map, pace), options)).toEqual(expected);
    expect(await load(over(map, pace), options)).toEqual(expected);
    expect(adopt.mock.calls).toEqual([[original]]);
    expect(await recover(key, over(map))).toMatchObject([{ text: original }]);
  });

  test.each([
    ['throws', JSON.parse, /adopt failed.*SyntaxError/],
    ['returns nothing', () => {}, /must return/],
    ['is async', async () => 1, /not a promise/],
  ])('if adopt %s, the entry is reported and kept', async (_how, adopt, message) => {
    const map = new Map([['k', 'not JSON']]);
    const { state, errors } = await load(over(map, pace), { adopt });
    expect([state, errors[0].message]).toEqual(['initial', expect.stringMatching(message)]);
    await save(over(map, pace), 'new', { adopt });
    expect(await recover('k', over(map))).toMatchObject([{ text: 'not JSON' }]);
  });

  test('a damaged entry of blocwork is not offered to adopt', async () => {
    const adopt = vi.fn(() => 'adopted');
    const map = new Map([['k', '{"blocwork":2,"version":1,"sta']]);
    const { errors } = await load(over(map, pace), { adopt });
    expect([errors[0].problem, adopt.mock.calls]).toEqual(['corrupt', []]);
  });

  test('an original that does not fit twice stays until it is discarded', async () => {
    const original = JSON.stringify('x'.repeat(3000));
    const map = new Map([['k', original]]);
    const storage = over(map, { ...pace, quota: 5000 });
    const { bloc } = open(storage, { adopt: JSON.parse });
    await bloc.hydrated;
    bloc.set(`${bloc.state}y`);
    await expect(bloc.flush()).rejects.toThrow(/discardKept/);
    expect([...map]).toEqual([['k', original]]);
    await discardKept('k', storage);
    await bloc.close();
    expect((await load(storage)).state).toBe(`${'x'.repeat(3000)}y`);
  });
});

test.each([
  [0, { euros: 12.5 }],
  [1, { cents: 1250 }],
])("the manual's adopt brings zustand's version %i to today's shape", async (version, cart) => {
  const map = new Map();
  const storage = createJSONStorage(() => over(map));
  createStore(persist(() => ({}), { name: 'k', version, storage })).setState(cart);
  expect((await load(over(map), { adopt: adoptCart })).state).toEqual({ cents: 1250 });
});
