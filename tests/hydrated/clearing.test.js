import { withOverrides } from 'blocwork';
import { clearAll, discardKept, memoryStorage, preload, recover } from 'blocwork/hydrated';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { deferred, tick } from '../support/blocs.js';
import { keptValues, load, open, over, PACES, save } from './saved.js';
import { muteWarnings, soon } from './watching.js';

afterEach(() => vi.restoreAllMocks());

describe.each(PACES)('on a %s storage', (_name, pace) => {
  test('clearAll removes entries of every format and their copies, and nothing else', async () => {
    const foreign = [
      ['token', 'abc'],
      ['zustand', '{"state":{"blocwork":1},"version":0}'],
      ['notes.older', 'not ours'],
      ['empty', ''],
    ];
    const map = new Map([
      ...foreign,
      ['one', '{"blocwork":1,"version":1,"state":[1]}'],
      ['future', '{"blocwork":3}'],
      ['cut', '{"blocwork":2,"vers'],
      ['gone.kept.77', 'was unreadable'],
      ['k', 'unreadable'],
    ]);
    await save(over(map), 'newer', { version: 2 });
    await save(over(map), 'older');
    await withOverrides({ storage: over(map, pace) }, () => clearAll());
    expect([...map]).toEqual(foreign);
  });

  test.each(['the same', 'another'])(
    'no write through %s adapter that was waiting or under way brings an entry back',
    async (which) => {
      const map = new Map();
      const [begun, gate] = [deferred(), deferred()];
      const inner = over(map, pace);
      const setItem = (key, text) => (begun.resolve(), gate.promise.then(() => map.set(key, text)));
      const storage = { ...inner, setItem };
      const blocs = ['writing', 'waiting'].map((key) => open(storage, { key }).bloc);
      await Promise.all(blocs.map((bloc) => bloc.hydrated));
      blocs[0].set('secret');
      await begun.promise;
      blocs[1].set('secret');
      const cleared = clearAll(which === 'another' ? over(map, pace) : storage);
      await tick(5);
      gate.resolve();
      await cleared;
      await Promise.all(blocs.map((bloc) => bloc.flush().then(() => bloc.close())));
      expect([...map]).toEqual([]);
    },
  );

  test('after clearAll a preloaded entry is gone, and a later change is stored', async () => {
    const storage = await save(over(new Map(), pace), 'secret');
    await preload(['k'], storage);
    const cleared = clearAll(storage);
    const { bloc } = open(storage);
    await Promise.all([cleared, bloc.hydrated]);
    expect(bloc.state).toBe('initial');
    bloc.set('next user');
    await bloc.close();
    expect((await load(storage)).state).toBe('next user');
  });

  test('a preloaded entry that another tab cleared is not stored again', async () => {
    const map = new Map();
    const storage = await save(over(map, pace), 'secret');
    await preload(['k'], storage);
    map.clear();
    const { bloc } = open(storage);
    await bloc.hydrated;
    await bloc.close();
    expect([bloc.state, map.size]).toEqual(['initial', 0]);
  });

  test.each([
    ['clear', (bloc) => bloc.clear()],
    ['clearAll', (_bloc, storage) => clearAll(storage)],
  ])('%s resets the tabs that sync, so their next edit holds nothing old', async (_way, clear) => {
    const map = new Map();
    await save(over(map), 'logged in', { sync: true });
    const storage = over(map, pace);
    const [a, b] = [storage, over(map, pace)].map((each) => open(each, { sync: true }).bloc);
    await Promise.all([a.hydrated, b.hydrated]);
    a.set('logged out');
    await clear(a, storage);
    await soon(() => expect(b.state).toBe('initial'));
    await Promise.all([a.close(), b.close()]);
    expect([...map]).toEqual([]);
  });

  test.each([
    ['without keys()', { keys: undefined }, 40],
    ['with keys()', {}, 4000],
  ])('discardKept finds copies beyond a gap, %s', async (_how, methods, far) => {
    const map = new Map([2, far].map((n) => [`k.kept.${n}`, 'kept']));
    await discardKept('k', { ...over(map, pace), ...methods });
    expect([...map]).toEqual([]);
  });
});

test('clearAll says what a storage lacks, and what it could not remove', async () => {
  await expect(clearAll({ ...memoryStorage(), keys: undefined })).rejects.toThrow(/Add keys\(\)/);
  const map = new Map();
  for (const key of ['stuck', 'free']) await save(over(map), 1, { key });
  const removeItem = (key) => (key === 'stuck' ? Promise.reject(new Error()) : map.delete(key));
  await expect(clearAll({ ...over(map), removeItem })).rejects.toMatchObject({ key: 'stuck' });
  expect([...map.keys()]).toEqual(['stuck']);
});

test('clearAll of one storage leaves the unsaved change of another', async () => {
  const map = new Map();
  const { bloc } = open(over(map));
  bloc.set('mine');
  await clearAll(over(new Map()));
  await bloc.close();
  expect((await load(over(map))).state).toBe('mine');
});

test('clear removes an entry that the storage cannot read', async () => {
  const map = new Map([['k', 'too large']]);
  const getItem = async (key) => (map.has(key) ? Promise.reject(new Error('row too big')) : null);
  const { bloc } = open({ ...over(map), getItem });
  await bloc.clear();
  bloc.set('small');
  await bloc.close();
  expect((await load(over(map))).state).toBe('small');
});

test("a storage that answers '' for a missing key stores, keeps and discards", async () => {
  const map = new Map();
  const storage = { ...over(map), keys: undefined, getItem: (key) => map.get(key) ?? '' };
  expect(await load(storage)).toEqual({ state: 'initial', errors: [] });
  map.set('k', 'unreadable');
  await save(storage, 'new');
  expect(await recover('k', storage)).toMatchObject([{ text: 'unreadable' }]);
  await discardKept('k', storage);
  expect([...map.keys()]).toEqual(['k']);
});

describe.each(PACES)('a full %s storage', (_name, pace) => {
  const long = (letter, length = 1000) => letter.repeat(length);

  /** Leaves copies: an unreadable one, one of format 1, and the losers `a` and `b`. */
  async function crowded() {
    muteWarnings();
    const map = new Map([
      ['k.kept.1', long('u')],
      ['k.kept.2', `{"blocwork":1,"version":1,"state":["${long('f')}"]}`],
    ]);
    const storage = over(map, { ...pace, quota: 5500 });
    const opened = open(storage);
    await opened.bloc.hydrated;
    for (const letter of 'ab') {
      await save(over(map), long(letter));
      opened.bloc.set(letter);
      await opened.bloc.flush();
      await tick(2);
    }
    return { ...opened, kept: async () => (await keptValues(storage)).map((value) => value?.[0]) };
  }

  test('lets the oldest loser give way, and reports it', async () => {
    const { bloc, errors, kept } = await crowded();
    bloc.set(long('n', 1500));
    await bloc.flush();
    expect(await kept()).toEqual([undefined, 'f', 'b']);
    expect(errors).toMatchObject([
      { problem: 'limit', message: expect.stringMatching(/gave way/) },
    ]);
  });

  test('lets no other copy give way, and no loser in vain', async () => {
    const { bloc, kept } = await crowded();
    bloc.set(long('n', 3500));
    await expect(bloc.flush()).rejects.toThrow(/is full/);
    expect(await kept()).toEqual([undefined, 'f', 'a', 'b']);
  });

  test.each(['a change', 'clear'])(
    'an unreadable entry over half of it survives %s',
    async (what) => {
      const map = new Map([['k', long('u', 3000)]]);
      const storage = over(map, { ...pace, quota: 5000 });
      const { bloc } = open(storage);
      await bloc.hydrated;
      expect(await recover('k', storage)).toMatchObject([{ text: long('u', 3000) }]);
      await (what === 'clear' ? bloc.clear() : (bloc.set('small'), bloc.flush()));
      expect(await recover('k', storage)).toMatchObject([{ text: long('u', 3000) }]);
      await discardKept('k', storage);
      bloc.set(long('n', 4000));
      await bloc.close();
      expect((await load(storage)).state).toBe(long('n', 4000));
    },
  );
});
