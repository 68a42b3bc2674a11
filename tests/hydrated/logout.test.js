import { clearAll, encrypted, memoryStorage, withFallback } from 'blocwork/hydrated';
import { describe, expect, test } from 'vitest';
import { tick } from '../support/blocs.js';
import { load, newKey, open, over, PACES, save } from './saved.js';
import { soon } from './watching.js';

describe.each(PACES)('on a %s storage', (_name, pace) => {
  async function tab(map, options) {
    const storage = over(map, pace);
    const opened = open(storage, { sync: true, ...options });
    await opened.bloc.hydrated;
    return { ...opened, storage };
  }
  const store = (bloc, state) => (bloc.set(state), bloc.flush());

  describe.each([
    ['clear', ({ bloc }) => bloc.clear()],
    ['clearAll', ({ storage }) => clearAll(storage)],
  ])('%s reaches a tab of an older version', (_how, clear) => {
    test.each([
      ['that only watched', false, false],
      ['that has stored beside it', true, false],
      ['although a new entry follows at once', false, true],
    ])('%s', async (_case, hasStored, isCovered) => {
      const map = new Map();
      const { bloc: old, errors } = await tab(map);
      await store(old, 'alice');
      const next = await tab(map, { version: 2, migrate: { 2: (value) => value } });
      await soon(() => expect(errors[0]?.problem).toBe('newer'));
      if (hasStored) await store(old, 'alice again');
      await store(next.bloc, 'alice in version 2');
      await old.flush();
      expect(old.state).toMatch('alice');

      await Promise.all([clear(next), isCovered && store(next.bloc, 'a guest')]);
      await soon(() => expect(old.state).toBe('initial'));
      await store(old, `${old.state} and more`);
      await Promise.all([old.close(), next.bloc.close()]);
      expect([...map.values()].join()).not.toContain('alice');
    });
  });

  test('removing an expired entry reaches the blocs with sync, and no other', async () => {
    const map = new Map();
    const synced = await tab(map, { maxAge: 50 });
    await store(synced.bloc, 'draft');
    const alone = await tab(map, { sync: false });
    await tick(80);
    const late = await tab(map, { maxAge: 50 });
    await soon(() => expect(synced.bloc.state).toBe('initial'));
    expect([alone.bloc.state, map.has('k')]).toEqual(['draft', false]);
    await Promise.all([synced, alone, late].map(({ bloc }) => bloc.close()));
  });
});

describe.each([
  ['encrypted', (inner, key) => encrypted(inner, key)],
  ['withFallback to it', (inner, key) => withFallback(encrypted(inner, key), memoryStorage())],
  ['withFallback from it', (inner, key) => withFallback(memoryStorage(), encrypted(inner, key))],
  ['a change of key', (inner, key) => withFallback(encrypted(inner, key), encrypted(inner, key))],
])('clearAll needs no cipher key: %s', (_name, wrap) => {
  test.each([
    ['was refused', () => Promise.reject(new Error('bad password'))],
    ['never comes', () => new Promise(() => {})],
  ])('one that %s', async (_how, key) => {
    const inner = memoryStorage();
    inner.setItem('theirs', 'stays');
    await save(encrypted(inner, newKey()), 'secret');
    await clearAll(wrap(inner, key()));
    expect(inner.keys()).toEqual(['theirs']);
  });
});

test('a bloc that waits for its cipher key does not show what was cleared meanwhile', async () => {
  const [inner, key] = [memoryStorage(), await newKey()];
  await save(encrypted(inner, key), 'secret');
  let unlock;
  const loading = load(encrypted(inner, new Promise((resolve) => (unlock = resolve))));
  await tick();
  await clearAll(inner);
  unlock(key);
  expect(await loading).toEqual({ state: 'initial', errors: [] });
});
