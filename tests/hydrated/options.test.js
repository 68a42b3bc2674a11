import { HydratedCubit, memoryStorage, preload, recover } from 'blocwork/hydrated';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { previewStates } from '../../dist/core/state/preview.js';
import { observed, statesOf, tick } from '../support/blocs.js';
import { keptValues, load, open, over, PACES, save, Saved, slow } from './saved.js';
import { muteWarnings, soon } from './watching.js';

afterEach(() => void (vi.restoreAllMocks(), vi.useRealTimers()));
const stateIn = (map) => JSON.parse(map.get('k')).state;

describe.each(PACES)('on a %s storage', (_name, pace) => {
  async function start(map, initial, options) {
    const storage = over(map, pace);
    const opened = observed(() => new Saved(initial, { key: 'k', storage, ...options }));
    await opened.bloc.hydrated;
    return { ...opened, storage };
  }

  describe('pick', () => {
    const initial = { theme: 'light', units: 'metric', token: '' };
    const pick = ['theme', 'units'];

    test('stores only those fields, and a change of another writes nothing', async () => {
      const map = new Map();
      const { bloc, storage } = await start(map, initial, { pick });
      bloc.set({ theme: 'dark', units: 'metric', token: 'secret' });
      await bloc.flush();
      const setItem = vi.spyOn(storage, 'setItem');
      bloc.set({ ...bloc.state, token: () => 'cannot be stored' });
      await bloc.close();
      expect([stateIn(map), setItem.mock.calls]).toEqual([{ theme: 'dark', units: 'metric' }, []]);
    });

    test('migrates the stored fields, and gives the schema the whole state', async () => {
      const map = new Map();
      await save(over(map), { dark: true, token: 'picked once' });
      const migrate = { 2: vi.fn(({ dark, ...rest }) => ({ ...rest, theme: dark && 'dark' })) };
      const schema = z.object({ theme: z.string(), units: z.string(), token: z.string() });
      const { bloc, errors } = await start(map, initial, { pick, version: 2, migrate, schema });
      expect(migrate[2].mock.calls).toEqual([[{ dark: true, token: 'picked once' }]]);
      expect([bloc.state, errors]).toEqual([{ ...initial, theme: 'dark' }, []]);
      await bloc.close();
    });

    test('syncs those fields, and leaves each tab its others', async () => {
      const map = new Map();
      const { bloc: a } = await start(map, { ...initial, token: 'a' }, { pick, sync: true });
      const { bloc: b } = await start(map, { ...initial, token: 'b' }, { pick, sync: true });
      a.set({ ...a.state, theme: 'dark' });
      await soon(() => expect(b.state).toEqual({ ...initial, theme: 'dark', token: 'b' }));
      await a.clear();
      await soon(() => expect(b.state).toEqual({ ...initial, token: 'b' }));
      await Promise.all([a.close(), b.close()]);
    });

    test('an early change of another field neither loses nor beats the stored ones', async () => {
      const map = new Map();
      await save(over(map), { theme: 'dark' });
      const bloc = new Saved(initial, { key: 'k', storage: over(map, pace), pick });
      bloc.set({ ...bloc.state, token: 'early' });
      await bloc.hydrated;
      await bloc.close();
      expect(bloc.state).toEqual({ ...initial, theme: 'dark', token: 'early' });
      expect(await keptValues(over(map))).toEqual([]);
    });
  });

  test('shouldStore leaves the last accepted state, also one of the same tick', async () => {
    const map = new Map();
    const { bloc } = await start(map, 'loading', { shouldStore: (state) => state !== 'loading' });
    await bloc.flush();
    expect(map.size).toBe(0);
    bloc.set('loaded');
    bloc.set('loading');
    await bloc.close();
    expect(stateIn(map)).toBe('loaded');
  });

  test('a previewed state is never stored, and does not replace an unsaved one', async () => {
    const map = new Map();
    const { bloc } = await start(map, 'initial');
    previewStates([[bloc, 'previewed']]);
    await bloc.flush();
    expect(stateIn(map)).toBe('initial');
    bloc.set('real');
    previewStates([[bloc, 'previewed']]);
    await bloc.close();
    expect([bloc.state, stateIn(map)]).toEqual(['previewed', 'real']);
  });

  describe('maxAge', () => {
    const maxAge = 1000;
    const at = (ms) => vi.useFakeTimers({ toFake: ['Date'] }).setSystemTime(1e12 + ms);

    test('counts from the last change, and neither a read nor a migration renews it', async () => {
      const map = new Map();
      const later = { maxAge, version: 2, migrate: { 2: (old) => old } };
      at(0);
      await save(over(map, pace), 'first', { maxAge });
      at(900);
      await save(over(map, pace), 'second', { maxAge });
      at(1800);
      expect((await load(over(map, pace), later)).state).toBe('second');
      at(2000);
      expect(await load(over(map, pace), later)).toEqual({ state: 'initial', errors: [] });
      expect([...map]).toEqual([]);
    });

    test('an entry without a time counts as written when it is first read', async () => {
      const map = new Map([['k', '{"blocwork":1,"version":1,"state":["old"]}']]);
      const states = [];
      for (const ms of [0, 900, 1100]) {
        at(ms);
        states.push((await load(over(map, pace), { maxAge })).state);
      }
      expect(states).toEqual(['old', 'old', 'initial']);
    });

    test('an entry that expired since it was preloaded is not shown', async () => {
      at(0);
      const storage = await save(over(new Map(), pace), 'stale', { maxAge });
      await preload(['k'], storage);
      at(2000);
      const { bloc } = open(storage, { maxAge });
      const states = [bloc.state, statesOf(bloc)];
      await bloc.hydrated;
      await bloc.close();
      expect(states).toEqual(['initial', []]);
    });

    test('the entry of a newer version is not removed', async () => {
      const map = new Map();
      at(0);
      await save(over(map), 'newer', { maxAge, version: 2 });
      at(2000);
      await load(over(map, pace), { maxAge });
      expect(stateIn(map)).toBe('newer');
    });
  });

  describe('flush', () => {
    test('stores a computed initial state, but never over an entry', async () => {
      const map = new Map();
      for (const id of ['first', 'second']) {
        const bloc = new Saved(id, { key: 'k', storage: over(map, pace) });
        await bloc.flush();
        await bloc.close();
        expect([bloc.state, stateIn(map)]).toEqual(['first', 'first']);
      }
    });

    test('stores none after a clear or over an unreadable entry, and close stores none', async () => {
      const map = new Map();
      await load(over(map, pace));
      expect(map.size).toBe(0);
      const { bloc } = await start(map, 'initial');
      await bloc.clear();
      await bloc.flush();
      await bloc.close();
      expect(map.size).toBe(0);
      map.set('k', 'unreadable');
      const { bloc: next } = await start(map, 'initial');
      await next.flush();
      await next.close();
      expect(map.get('k')).toBe('unreadable');
    });
  });

  test('a migration is written back, so it runs once', async () => {
    const map = new Map();
    await save(over(map), {});
    let id = 0;
    const options = { version: 2, migrate: { 2: () => ({ id: ++id }) } };
    await load(over(map, pace), options);
    expect([(await load(over(map, pace), options)).state, id]).toEqual([{ id: 1 }, 1]);
  });
});

test.each([null, undefined])('toJson returning %s stores that value', async (value) => {
  const storage = await save(memoryStorage(), 'earlier');
  await save(storage, 'later', { toJson: () => value });
  expect(await load(storage)).toEqual({ state: value, errors: [] });
});

test('a shouldStore that throws is reported, and stores nothing', async () => {
  const storage = memoryStorage();
  const { bloc, errors } = open(storage, { shouldStore: (state) => state.user.id });
  bloc.set({});
  await bloc.close();
  expect([errors[0].message, storage.getItem('k')]).toEqual([
    expect.stringContaining('shouldStore failed'),
    null,
  ]);
});

test('a toJson method or field is reported with the fix, unless it is also the option', async () => {
  class Method extends HydratedCubit {
    toJson() {}
  }
  class Field extends HydratedCubit {
    fromJson = () => {};
  }
  const errorsOf = async (Class, options) => {
    const { errors } = observed(() => new Class(0, { key: 'k', storage: slow(), ...options }));
    await tick();
    return errors.map((error) => error.message);
  };
  expect(await errorsOf(Method)).toEqual([expect.stringMatching(/toJson .* Make it an option/)]);
  expect(await errorsOf(Field)).toEqual([expect.stringMatching(/fromJson .* Make it an option/)]);
  expect(await errorsOf(Method, { toJson: String })).toEqual([]);
});

test('storing a state that its own schema would refuse gets one warning', async () => {
  const warn = muteWarnings();
  const storage = memoryStorage();
  const { bloc } = open(storage, { schema: z.object({ n: z.number() }) });
  for (const n of [1, 'two', 'three']) {
    bloc.set({ n });
    await bloc.flush();
    await tick();
  }
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/schema refuses .*state\.n: /)]]);
  expect(await recover('k', storage)).toEqual([]);
});

test.each([
  [{ pick: ['a'], toJson: String }, /pick does not go with toJson/],
  [{ pick: ['a'], fromJson: String }, /pick does not go with toJson/],
  [{ pick: 'a' }, /pick needs a list/],
  [{ maxAge: 0 }, /milliseconds above 0/],
  [{ maxAge: NaN }, /milliseconds above 0/],
  [{ maxAge: '1d' }, /milliseconds above 0/],
])('%o is refused with the fix', (options, message) => {
  expect(() => new Saved({ a: 1 }, { key: 'k', ...options })).toThrow(message);
});
