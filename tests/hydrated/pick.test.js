import { clearAll } from 'blocwork/hydrated';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { observed, tick } from '../support/blocs.js';
import { keptValues, over, PACES, Saved } from './saved.js';
import { muteWarnings, soon } from './watching.js';

const blocs = [];
afterEach(async () => {
  await Promise.all(blocs.splice(0).map((bloc) => bloc.close()));
  vi.restoreAllMocks();
});

describe.each(PACES)('pick on a %s storage', (_name, pace) => {
  async function start(map, initial, pick, options) {
    const storage = over(map, pace);
    const all = { key: 'k', storage, sync: true, pick, ...options };
    const opened = observed(() => new Saved(initial, all));
    blocs.push(opened.bloc);
    await opened.bloc.hydrated;
    return { ...opened, storage };
  }
  const store = (bloc, state) => (bloc.set(state), bloc.flush());

  test.each([
    ['a change', ({ bloc }) => bloc.flush()],
    ['clear', ({ bloc }) => bloc.clear()],
    ['clearAll', ({ storage }) => clearAll(storage)],
  ])('%s removes an optional field in the other tab too', async (_how, finish) => {
    const map = new Map();
    const tab = () => start(map, { theme: 'light' }, ['theme', 'token']);
    const [a, { bloc: b }] = [await tab(), await tab()];
    await store(a.bloc, { theme: 'dark', token: 'alice' });
    await soon(() => expect(b.state.token).toBe('alice'));
    a.bloc.set({ theme: 'light' });
    await finish(a);
    await soon(() => expect(b.state).toStrictEqual({ theme: 'light' }));
    await store(b, { ...b.state, theme: 'blue' });
    await soon(() => expect(a.bloc.state).toStrictEqual({ theme: 'blue' }));
    expect([...map.values()].join()).not.toContain('alice');
  });

  test('a removed field does not get its initial value back', async () => {
    const map = new Map();
    const tab = () => start(map, { filter: 'inbox' }, ['filter']);
    await store((await tab()).bloc, {});
    expect((await tab()).bloc.state).toEqual({ filter: undefined });
  });

  test('a field that was never set gets the initial value of a later app', async () => {
    const map = new Map();
    await store((await start(map, { n: 0 }, ['n', 'units'])).bloc, { n: 1 });
    const { bloc } = await start(map, { n: 0, units: 'metric' }, ['n', 'units']);
    expect(bloc.state).toEqual({ n: 1, units: 'metric' });
  });

  test('an app that picks fewer fields keeps the others aside, once', async () => {
    const map = new Map();
    const { bloc: old } = await start(map, { notes: '' }, ['notes']);
    const { bloc, storage } = await start(map, { notes: '', tags: '' }, ['notes', 'tags']);
    await store(bloc, { notes: 'a', tags: 'work' });
    await soon(() => expect(old.state).toEqual({ notes: 'a' }));
    await store(old, { notes: 'ab' });
    await store(old, { notes: 'abc' });
    await soon(() => expect(bloc.state).toEqual({ notes: 'abc', tags: 'work' }));
    expect(await keptValues(storage)).toEqual([{ notes: 'a', tags: 'work' }]);
  });

  test.each([
    ['a higher version', { version: 2, migrate: { 2: (old) => old } }, (bloc) => bloc.flush()],
    ['clear', {}, (bloc) => bloc.clear()],
  ])('%s drops a field that is no longer picked for good', async (_how, options, finish) => {
    const map = new Map([['k', '{"blocwork":2,"version":1,"state":{"n":1,"token":"alice"}}']]);
    await finish((await start(map, { n: 0 }, ['n'], options)).bloc);
    expect([...map.values()].join()).not.toContain('alice');
  });

  test.each([
    ['valid', '', 'A'],
    ['invalid too', 'too long', 'a'],
  ])('a refused field that is not stored does no harm (initially %s)', async (_, title, note) => {
    const warn = muteWarnings();
    const map = new Map();
    const schema = z.object({ note: z.string().toUpperCase(), title: z.string().max(5) });
    const tab = () => start(map, { note: '', title }, ['note'], { schema });
    const [a, b] = [await tab(), await tab()];
    b.bloc.set({ note: '', title: 'half typed' });
    await store(a.bloc, { note: 'a', title: 'half typed' });
    await soon(() => expect(b.bloc.state).toEqual({ note, title: 'half typed' }));
    await tick();
    expect([b.errors, warn.mock.calls]).toEqual([[], []]);

    await store(a.bloc, { note: 7, title });
    await soon(() => expect(b.errors[0]?.message).toMatch(/state\.note: /));
  });
});
