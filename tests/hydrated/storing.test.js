import { withOverrides } from 'blocwork';
import { HydratedBloc, memoryStorage, preload, webStorage } from 'blocwork/hydrated';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { statesOf, tick } from '../support/blocs.js';
import { keptValues, load, open, save, Saved, slow } from './saved.js';
import { muteWarnings } from './watching.js';

afterEach(() => vi.restoreAllMocks());

test('a sync storage restores in the constructor, before any hook can run', async () => {
  const storage = await save(memoryStorage(), 5);
  class Counter extends HydratedBloc {
    changes = [];
    onChange(change) {
      this.changes.push(change);
    }
  }
  const bloc = withOverrides({ storage }, () => new Counter(0, { key: 'k' }));
  expect([bloc.state, bloc.changes]).toEqual([5, []]);
});

describe('values', () => {
  test('Date, Map, Set, BigInt, undefined, NaN and cycles come back', async () => {
    const state = {
      at: new Date(5),
      map: new Map([[1n, new Set([NaN])]]),
      none: undefined,
      zero: -0,
      bytes: new Uint8Array([1]),
    };
    state.self = state;
    const { state: back } = await load(await save(memoryStorage(), state));
    expect(back).toStrictEqual(state);
    expect(back.self).toBe(back);
  });

  test('any plain data comes back', async () => {
    const anything = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      stringUnit: 'binary',
    });
    const property = fc.asyncProperty(anything, async (value) => {
      expect(await load(await save(memoryStorage(), value))).toEqual({ state: value, errors: [] });
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  class User {}
  test.each([
    [{ team: [{ lead: new User() }] }, 'state.team[0].lead is an instance of User'],
    [new Map([['a', new (class Registry extends Map {})()]]), 'state.a is an instance of Registry'],
    [{ run() {} }, 'state.run is a function'],
  ])('what would not come back whole is an error that names its path', async (state, message) => {
    const storage = await save(memoryStorage(), 'good');
    const { bloc, errors } = open(storage);
    bloc.set(state);
    await expect(bloc.flush()).rejects.toThrow(message);
    expect(errors[0].problem).toBe('unserializable');
    await bloc.close();
    expect((await load(storage)).state).toBe('good');
  });

  test('toJson and fromJson carry a class', async () => {
    const codec = {
      toJson: (user) => ({ ...user }),
      fromJson: (fields) => Object.assign(new User(), fields),
    };
    const user = Object.assign(new User(), { name: 'a' });
    expect((await load(await save(memoryStorage(), user, codec), codec)).state).toStrictEqual(user);
  });

  test('a __proto__ key stays a key and pollutes nothing', async () => {
    const storage = await save(memoryStorage(), JSON.parse('{"__proto__":{"admin":true}}'));
    const { state } = await load(storage);
    expect([Object.keys(state), state.admin]).toEqual([['__proto__'], undefined]);
    storage.setItem('k', '{"blocwork":1,"version":1,"state":[{"__proto__":1},{"admin":2},true]}');
    expect((await load(storage)).errors[0].problem).toBe('corrupt');
    expect({}.admin).toBeUndefined();
  });

  const nested = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 0);
  test('500 levels are stored, and more levels or 50 million characters are refused', async () => {
    expect((await load(await save(memoryStorage(), nested(500)))).state).toEqual(nested(500));
    for (const state of [nested(501), nested(100_000), 'x'.repeat(50_000_001)]) {
      const { bloc } = open(memoryStorage());
      bloc.set(state);
      await expect(bloc.flush()).rejects.toMatchObject({ problem: 'limit' });
    }
    const storage = memoryStorage();
    const chain = Array.from({ length: 100_000 }, (_, n) => `[${n + 1}]`);
    storage.setItem('k', `{"blocwork":1,"version":1,"state":[${chain},0]}`);
    expect((await load(storage)).errors[0].message).toMatch(/nested over 500 levels/);
  });
});

describe('writes', () => {
  test('10,000 emits in one tick make one write, and restoring makes none', async () => {
    const storage = await save(memoryStorage(), -1);
    const setItem = vi.spyOn(storage, 'setItem');
    const { bloc } = open(storage);
    for (let n = 0; n < 10_000; n++) await bloc.set(n);
    await tick(5);
    expect(setItem).toHaveBeenCalledTimes(1);
    await bloc.close();
    expect([(await load(storage)).state, setItem.mock.calls.length]).toEqual([9999, 1]);
  });

  test('a refused write is reported, and the next change tries again', async () => {
    const storage = memoryStorage();
    vi.spyOn(storage, 'setItem').mockRejectedValueOnce(new Error('full'));
    const { bloc, errors } = open(storage);
    bloc.set(1);
    await tick(5);
    expect(errors).toMatchObject([{ problem: 'write', cause: { message: 'full' } }]);
    bloc.set(2);
    await bloc.close();
    expect((await load(storage)).state).toBe(2);
  });

  test('with a store that answers in any order, the newest state or the last clear stays', async () => {
    const steps = fc.array(fc.constantFrom('set', 'set', 'flush', 'clear', 'pause', 'reopen'), {
      maxLength: 12,
    });
    const property = fc.asyncProperty(
      steps,
      fc.infiniteStream(fc.nat(3)),
      async (script, delays) => {
        const storage = slow(() => delays.next().value);
        let { bloc } = open(storage);
        let expected = 'initial';
        await bloc.hydrated;
        for (const [index, step] of script.entries()) {
          if (step === 'set') bloc.set((expected = index));
          if (step === 'flush') bloc.flush();
          if (step === 'pause') await tick(2);
          if (step === 'clear') {
            bloc.clear();
            expected = 'initial';
          }
          if (step === 'reopen') {
            bloc.close();
            await ({ bloc } = open(storage)).bloc.hydrated;
            expect(bloc.state).toBe(expected);
          }
        }
        await bloc.close();
        expect(await load(storage)).toEqual({ state: expected, errors: [] });
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 100 });
  });

  test('two open blocs with one key get a warning', async () => {
    const warn = muteWarnings();
    const storage = await save(memoryStorage(), 1);
    open(storage).bloc.set(2);
    expect(warn).not.toHaveBeenCalled();
    expect(open(storage).bloc.state).toBe(2);
    expect(warn).toHaveBeenCalledWith(
      expect.stringContaining('Two open blocs are persisted under the key "k"'),
    );
  });
});

describe('an async storage', () => {
  test('restores later as a change, or in the constructor when preloaded', async () => {
    const storage = await save(slow(), 'stored');
    const { bloc } = open(storage);
    const states = statesOf(bloc);
    await bloc.hydrated;
    expect(states).toEqual(['stored']);
    await bloc.close();
    await preload(['k'], storage);
    await save(storage, 'newer');
    expect(open(storage).bloc.state).toBe('newer');
  });

  test.each(['stays open', 'closes at once'])(
    'wins over an early emit, which is kept, if the bloc %s',
    async (how) => {
      const warn = muteWarnings();
      const storage = await save(slow(), 'stored');
      const { bloc } = open(storage);
      bloc.set('early');
      if (how === 'stays open') await bloc.hydrated.then(() => expect(bloc.state).toBe('stored'));
      await bloc.close();
      expect([(await load(storage)).state, await keptValues(storage)]).toEqual([
        'stored',
        ['early'],
      ]);
      expect(warn).toHaveBeenCalledTimes(1);
    },
  );

  test('lets merge join the two, and stores an early emit if nothing was there', async () => {
    const storage = slow();
    for (const word of ['first', 'second']) {
      const { bloc } = open(storage, { merge: (earlier, later) => [...earlier, ...later] });
      bloc.set([word]);
      await bloc.close();
    }
    expect([(await load(storage)).state, await keptValues(storage)]).toEqual([
      ['first', 'second'],
      [],
    ]);
  });

  test('that fails its first read has its entry kept before it is overwritten', async () => {
    muteWarnings();
    const storage = await save(slow(), 'stored');
    vi.spyOn(storage, 'getItem').mockRejectedValueOnce(new Error('busy'));
    const { bloc, errors } = open(storage);
    await bloc.hydrated;
    bloc.set('since');
    await bloc.close();
    expect(errors).toMatchObject([{ problem: 'read' }]);
    expect([(await load(storage)).state, await keptValues(storage)]).toEqual(['since', ['stored']]);
  });
});

test('wrong options are refused with the fix', async () => {
  expect(() => new Saved(0)).toThrow(/needs a key/);
  expect(() => new Saved(0, { key: 'a.kept.1' })).toThrow(/Rename it/);
  expect(() => new Saved(0, { key: 'a', version: 1.5 })).toThrow(/whole number/);
  expect(() => new Saved(0, { key: 'a', storage: new Map() })).toThrow(/has no getItem/);
  expect(() => webStorage('cookies')).toThrow(/pass 'local' or 'session'/);
  const { bloc } = open(undefined);
  bloc.set(1);
  await expect(bloc.flush()).rejects.toThrow(/configure\(\{ storage \}\)/);
});
