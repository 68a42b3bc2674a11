import { discardKept, memoryStorage, recover } from 'blocwork/hydrated';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { load, open, save, slow } from './saved.js';

const entry = (version, state) => `{"blocwork":1,"version":${version},"state":${state}}`;
const failing = () => {
  throw new Error('oops');
};

describe.each([
  ['sync', memoryStorage],
  ['async', slow],
])('in a %s storage', (_name, makeStorage) => {
  test.each([
    ['truncated', entry(1, '["text"]').slice(0, -4), {}, 'corrupt', /cut short/],
    ['empty', '', {}, 'corrupt', /is empty/],
    ['foreign', '{"state":{"n":1},"version":0}', {}, 'corrupt', /not written by blocwork/],
    ['misnumbered', '{"blocwork":"1","version":1,"state":[1]}', {}, 'corrupt', /format number/],
    ['damaged', entry(1, '[{"a":7}]'), {}, 'corrupt', /damaged/],
    [
      'wrong-shaped',
      entry(1, '[{"n":1},"x"]'),
      { schema: z.object({ n: z.number() }) },
      'invalid',
      /state\.n: /,
    ],
    [
      'async-refused',
      entry(1, '[1]'),
      { schema: z.number().refine(async () => false) },
      'invalid',
      /refused/,
    ],
    ['fromJson-refused', entry(1, '[1]'), { fromJson: failing }, 'invalid', /oops/],
    [
      'badly migrated',
      entry(1, '[1]'),
      { version: 2, migrate: { 2: failing } },
      'migration',
      /version 2 failed.*oops/,
    ],
    [
      'half migrated',
      entry(1, '[1]'),
      { version: 2, migrate: { 2() {} } },
      'migration',
      /must return/,
    ],
    ['unmigrated', entry(1, '[1]'), { version: 2 }, 'migration', /Add migrate: \{ 2:/],
  ])(
    'a %s entry is reported and stays recoverable',
    async (_kind, text, options, problem, message) => {
      const storage = makeStorage();
      await storage.setItem('k', text);
      const { state, errors } = await load(storage, options);
      expect([state, await storage.getItem('k')]).toEqual(['initial', text]);
      expect(errors).toMatchObject([
        { problem, key: 'k', message: expect.stringMatching(message) },
      ]);
      await save(storage, 'new', options);
      expect(await storage.getItem('k')).toContain('"new"');
      expect(await recover('k', storage)).toMatchObject([{ key: 'k.kept.1', text }]);
      await discardKept('k', storage);
      expect(await recover('k', storage)).toEqual([]);
    },
  );

  const version3 = { version: 3, migrate: { 2: (old) => `${old}>2`, 3: (old) => `${old}>3` } };

  test('migrations run through each step', async () => {
    expect((await load(await save(makeStorage(), '1'), version3)).state).toBe('1>2>3');
    expect((await load(await save(makeStorage(), '2', { version: 2 }), version3)).state).toBe(
      '2>3',
    );
  });

  test('a newer version finds its data again after an older app has emitted and cleared', async () => {
    const storage = await save(makeStorage(), 'three', version3);
    expect(await load(storage)).toMatchObject({ state: 'initial', errors: [{ problem: 'newer' }] });
    await save(storage, 'one');
    expect((await load(storage)).state).toBe('one');
    expect(await recover('k', storage)).toMatchObject([
      { key: 'k.older', stored: { version: 1, value: 'one' } },
    ]);
    const { bloc } = open(storage);
    await bloc.clear();
    await bloc.close();
    expect(await load(storage, version3)).toEqual({ state: 'three', errors: [] });
  });

  test.each([entry(3, '["three"]'), '{"blocwork":3,"anything":"else"}'])(
    'an open older tab does not overwrite %s',
    async (text) => {
      const storage = makeStorage();
      const { bloc, errors } = open(storage);
      await bloc.hydrated;
      await storage.setItem('k', text);
      bloc.set('older');
      await bloc.close();
      expect([await storage.getItem('k'), errors[0].problem]).toEqual([text, 'newer']);
    },
  );
});

test('an unreadable entry is not overwritten while there is no room to keep it', async () => {
  const storage = memoryStorage();
  const { setItem } = storage;
  setItem('k', 'precious');
  vi.spyOn(storage, 'setItem').mockImplementation((key, text) =>
    key === 'k' ? setItem(key, text) : failing(),
  );
  await save(storage, 'new');
  expect(storage.getItem('k')).toBe('precious');
});

test('a second unreadable entry does not replace the first', async () => {
  const storage = memoryStorage();
  for (const text of ['one', 'two', 'one']) {
    storage.setItem('k', text);
    await save(storage, 'new');
  }
  expect((await recover('k', storage)).map((kept) => kept.text)).toEqual(['one', 'two']);
});
