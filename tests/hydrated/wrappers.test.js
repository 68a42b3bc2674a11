import {
  clearAll,
  discardKept,
  encrypted,
  memoryStorage,
  preload,
  recover,
  withFallback,
} from 'blocwork/hydrated';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { keptValues, load, newKey, open, over, PACES, save } from './saved.js';
import { soon } from './watching.js';

afterEach(() => vi.restoreAllMocks());
const entry = (state) => JSON.stringify({ blocwork: 2, version: 1, state });
const allOf = (...maps) => maps.flatMap((map) => [...map.values()]).join();

describe.each(PACES)('withFallback to a %s storage', (_name, pace) => {
  test('moves an entry and its copies, and leaves other keys', async () => {
    const older = new Map(Object.entries({ k: entry('old'), 'k.kept.1': entry('kept'), x: 'x' }));
    const newer = new Map();
    const storage = withFallback(over(newer, pace), over(older));
    expect(await load(storage)).toEqual({ state: 'old', errors: [] });
    expect([...older.keys()]).toEqual(['x']);
    expect([(await load(over(newer))).state, await keptValues(over(newer))]).toEqual([
      'old',
      ['kept'],
    ]);
  });

  test.each([
    ['refuses the write', () => Promise.reject(new Error('busy'))],
    ['drops the write', () => {}],
  ])('leaves the older entry if the storage %s', async (_how, setItem) => {
    const older = new Map([['k', entry('old')]]);
    const storage = withFallback({ ...over(new Map(), pace), setItem }, over(older));
    expect(await load(storage)).toMatchObject({ state: 'old', errors: [{ problem: 'write' }] });
    expect(older.get('k')).toBe(entry('old'));
  });

  test('does not take a failed read for a missing entry', async () => {
    const getItem = () => Promise.reject(new Error('busy'));
    const [newer, older] = [new Map([['k', entry('new')]]), new Map([['k', entry('old')]])];
    const { state } = await load(withFallback({ ...over(newer, pace), getItem }, over(older)));
    expect([state, allOf(newer, older)]).toEqual(['initial', `${entry('new')},${entry('old')}`]);
  });

  test('prefers the storage, and keeps an older entry that differs', async () => {
    const [newer, older] = [new Map([['k', entry('new')]]), new Map([['k', entry('old')]])];
    const storage = withFallback(over(newer, pace), over(older));
    expect((await load(storage)).state).toBe('new');
    expect([older.size, await keptValues(storage)]).toEqual([0, ['old']]);
  });

  test('clear and clearAll uncover nothing', async () => {
    const older = new Map(Object.entries({ k: entry('old'), other: entry('unused') }));
    const newer = new Map();
    const storage = withFallback(over(newer, pace), over(older));
    const { bloc } = open(storage);
    await bloc.clear();
    await bloc.close();
    expect((await load(storage)).state).toBe('initial');
    await clearAll(storage);
    expect(allOf(newer, older)).toBe('');
  });
});

test('withFallback restores in the constructor if both storages do, and needs two', async () => {
  const older = await save(memoryStorage(), 'old');
  expect(open(withFallback(memoryStorage(), older)).bloc.state).toBe('old');
  expect(() => withFallback(older, older)).toThrow(/two different storages/);
});

describe('withFallback within one storage', () => {
  async function edit(storage) {
    const { bloc, errors } = open(storage);
    await bloc.hydrated;
    const first = bloc.state;
    for (const state of ['one', 'two', 'three']) await (bloc.set(state), bloc.flush());
    await bloc.close();
    return [first, errors];
  }

  test.each([
    ['changes the key', true, true],
    ['encrypts', false, true],
    ['decrypts', true, false],
  ])('%s of an entry and its copies, and adds no copy', async (_what, had, has) => {
    const map = new Map();
    const inner = over(map);
    const [before, after] = [had, has].map((is) => (is ? encrypted(inner, newKey()) : inner));
    await save(before, 'secret');
    await before.setItem('k.kept.1', entry('kept'));
    expect(await load(withFallback(after, before))).toEqual({ state: 'secret', errors: [] });
    expect([(await load(after)).state, await keptValues(after)]).toEqual(['secret', ['kept']]);
    expect(await edit(withFallback(after, before))).toEqual(['secret', []]);
    expect([(await load(after)).state, map.size]).toEqual(['three', 2]);
  });

  test('leaves an entry that neither key opens as it is', async () => {
    const map = new Map();
    const inner = over(map);
    await save(encrypted(inner, newKey()), 'secret');
    const bytes = map.get('k');
    await edit(withFallback(encrypted(inner, newKey()), encrypted(inner, newKey())));
    expect([map.size, map.get('k.kept.1')]).toEqual([2, bytes]);
  });

  test('adds no copy when it cannot tell that two adapters are one storage', async () => {
    const [map, key] = [new Map([['k', entry('secret')]]), newKey()];
    const storage = () => withFallback(encrypted(over(map), key), over(map));
    expect(await edit(storage())).toEqual(['secret', []]);
    expect([await edit(storage()), map.size]).toEqual([['three', []], 1]);
  });
});

describe('encrypted', () => {
  test('hands no plain state to the storage or the channel, and a new nonce each time', async () => {
    const [map, key] = [new Map(), await newKey()];
    const posted = vi.spyOn(BroadcastChannel.prototype, 'postMessage');
    const written = vi.spyOn(map, 'set');
    const [a, b] = [0, 1].map(() => open(encrypted(over(map), key), { sync: true }).bloc);
    await Promise.all([a.hydrated, b.hydrated]);
    for (const state of ['secret 🌧', new Map([['secret', 1n]]), 'secret 🌧']) {
      a.set(state);
      await soon(() => expect(b.state).toEqual(state));
    }
    await Promise.all([a.close(), b.close()]);
    const nonces = written.mock.calls.map(([, text]) => JSON.parse(text).nonce);
    expect([nonces.length, new Set(nonces).size]).toEqual([3, 3]);
    expect(posted).toHaveBeenCalled();
    expect(JSON.stringify([written.mock.calls, posted.mock.calls])).not.toContain('secret');
  });

  test('a wrong key is reported, and the right one recovers the very bytes', async () => {
    const [map, right, wrong] = [new Map(), await newKey(), await newKey()];
    await save(encrypted(over(map), right), 'secret');
    const bytes = map.get('k');
    const { state, errors } = await load(encrypted(over(map), wrong));
    expect([state, errors[0].message]).toEqual(['initial', expect.stringMatching(/right key/)]);
    await save(encrypted(over(map), wrong), 'another');
    expect(map.get('k.kept.1')).toBe(bytes);
    expect(await keptValues(encrypted(over(map), right))).toEqual(['secret']);
  });

  test('an entry that was tampered with, or is read without a key, is unreadable', async () => {
    const [map, key] = [new Map(), await newKey()];
    await save(encrypted(over(map), key), 'secret');
    expect((await load(over(map))).errors[0].message).toMatch(/it is encrypted/);
    map.set('k', map.get('k').replace('"data":"', '"data":"AAAA'));
    expect((await load(encrypted(over(map), key))).errors[0].problem).toBe('corrupt');
  });

  test('a plain entry is restored, and no plain copy stays', async () => {
    const plain = { k: entry('secret'), 'k.kept.3': 'secret 2', 'k.older': entry('secret 3') };
    const map = new Map(Object.entries(plain));
    const storage = encrypted(over(map), newKey());
    expect(await load(storage)).toEqual({ state: 'secret', errors: [] });
    expect([map.size, allOf(map)]).toEqual([3, expect.not.stringContaining('secret')]);
    expect(await keptValues(storage)).toEqual([undefined, 'secret 3']);
  });

  test('nor does one of an adopted entry', async () => {
    const map = new Map([['k', '"secret"']]);
    const { state } = await load(encrypted(over(map), newKey()), { adopt: JSON.parse });
    expect([state, allOf(map)]).toEqual(['secret', expect.not.stringContaining('secret')]);
  });

  test.each([
    ['inside', (newer, older, key) => withFallback(encrypted(newer, key), older)],
    ['around', (newer, older, key) => encrypted(withFallback(newer, older), key)],
  ])('nor does one in either storage, %s withFallback', async (_where, combine) => {
    const [newer, older] = ['secret', 'secret 2'].map((state) => new Map([['k', entry(state)]]));
    const storage = combine(over(newer), over(older), newKey());
    expect((await load(storage)).state).toBe('secret');
    expect(allOf(newer, older)).not.toContain('secret');
    expect(await keptValues(storage)).toEqual(['secret 2']);
  });

  test('restores in the constructor after preload', async () => {
    const storage = await save(encrypted(memoryStorage(), newKey()), 'secret');
    await preload(['k'], storage);
    expect(open(storage).bloc.state).toBe('secret');
  });

  test('a password is refused, and a key that never comes touches nothing', async () => {
    expect(() => encrypted(memoryStorage(), 'password')).toThrow(/needs an AES-GCM CryptoKey/);
    const map = new Map();
    await save(encrypted(over(map), newKey()), 'secret');
    const before = [...map];
    const { bloc } = open(encrypted(over(map), Promise.reject(new Error('locked'))));
    bloc.set('since');
    await expect(bloc.flush()).rejects.toThrow(/locked/);
    expect([...map]).toEqual(before);
  });
});

test.each([
  ['gives something else', async () => ({ keys: [] })],
  ['needs an argument', (pattern) => pattern.split('*')],
  ['lists keys that are no strings', () => [7, ['k.kept.2'], 'k.kept.1']],
])('copies are recovered and discarded on a storage whose keys() %s', async (_, keys) => {
  const map = new Map([['k.kept.1', 'text']]);
  const storage = { ...over(map), keys };
  expect(await recover('k', storage)).toMatchObject([{ text: 'text' }]);
  await discardKept('k', storage);
  expect(map.size).toBe(0);
});
