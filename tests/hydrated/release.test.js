import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { clearAll, encrypted, memoryStorage, recover } from 'blocwork/hydrated';
import { fileStorage } from 'blocwork/hydrated/node';
import fc from 'fast-check';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { buildRelease, hasRelease } from './release.js';
import { load, newKey, open, save } from './saved.js';
import { anything, awkward } from './values.js';

describe.skipIf(!hasRelease)('beside the release that wrote format 1', () => {
  let release;
  beforeAll(() => void (release = buildRelease()), 60_000);

  function openOld(storage, options) {
    const errors = [];
    class Old extends release.HydratedCubit {
      onError(error) {
        errors.push(error);
      }
    }
    return { bloc: new Old('initial', { key: 'k', storage, ...options }), errors };
  }

  async function saveOld(storage, state, options) {
    const { bloc } = openOld(storage, options);
    bloc.emit(state);
    await bloc.flush();
    await bloc.close();
    return storage;
  }

  test.each(Object.entries(awkward))(
    '%s opens, and is stored again whole',
    async (_name, state) => {
      const storage = await saveOld(memoryStorage(), state);
      const text = storage.getItem('k');
      expect(text).toMatch(/^\{"blocwork":1,/);
      const opened = await load(storage);
      expect(opened).toStrictEqual({ state, errors: [] });
      expect(storage.getItem('k')).toBe(text);
      expect(await load(await save(memoryStorage(), opened.state))).toStrictEqual(opened);
    },
  );

  test('any value that it stored opens', async () => {
    const property = fc.asyncProperty(anything, async (state) => {
      expect(await load(await saveOld(memoryStorage(), state))).toEqual({ state, errors: [] });
    });
    await fc.assert(property, { seed: 4, numRuns: 300 });
  });

  test.each([[new Uint8Array([7])], [7n], [new Date(7)], [new Set([7])], [/7/], [undefined]])(
    '%o opens at the deepest level that it stored, and is stored again',
    async (leaf) => {
      const nested = (depth) => (depth ? { in: nested(depth - 1) } : leaf);
      let [depth, storage] = [502];
      while (!storage) storage = await saveOld(memoryStorage(), nested(--depth)).catch(() => {});
      const opened = await load(storage);
      expect(opened).toStrictEqual({ state: nested(depth), errors: [] });
      expect(await load(await save(memoryStorage(), opened.state))).toStrictEqual(opened);
    },
  );

  test('its files open under any key, with a version and a clock', async () => {
    const directory = mkdtempSync(join(tmpdir(), 'blocwork-'));
    onTestFinished(() => rmSync(directory, { recursive: true }));
    for (const key of ['User/7', 'con', 'x'.repeat(300)]) {
      await saveOld(release.fileStorage(directory), [key], { key, version: 2, sync: true });
      const options = { key, version: 3, migrate: { 3: (old) => [...old, 3] }, sync: true };
      expect(await load(fileStorage(directory), options)).toEqual({ state: [key, 3], errors: [] });
    }
  });

  test.each([
    ['JSON', (storage) => save(storage, { city: 'Oslo' })],
    ['a list of numbers', (storage) => save(storage, [1, 2, 3])],
    ['tagged', (storage) => save(storage, new Map([[1, new Date(5)]]))],
    ['synced and timed', (storage) => save(storage, 1, { sync: true, maxAge: 1e6 })],
    ['encrypted', (storage) => save(encrypted(storage, newKey()), 'secret')],
  ])('it leaves a format 2 entry untouched: %s', async (_name, write) => {
    const storage = memoryStorage();
    const { bloc: openBefore } = openOld({ ...storage }, { sync: true });
    await write(storage);
    const text = storage.getItem('k');
    const { bloc, errors } = openOld(storage);
    for (const each of [openBefore, bloc]) {
      each.emit('from the release');
      await each.flush();
      await each.clear();
      await each.close();
    }
    await release.discardKept('k', storage);
    expect([storage.getItem('k'), errors[0].problem]).toEqual([text, 'newer']);
  });

  test('what it stores beside a format 2 entry is recovered, and cleared with the rest', async () => {
    const storage = await saveOld(await save(memoryStorage(), 'new'), 'old tab');
    expect((await load(storage)).state).toBe('new');
    expect(await recover('k', storage)).toMatchObject([{ stored: { value: 'old tab' } }]);
    await clearAll(storage);
    expect([...storage.keys()]).toEqual([]);
  });

  test('an edit in one of its tabs reaches a tab of today', async () => {
    const storage = memoryStorage();
    const { bloc } = open({ ...storage }, { sync: true });
    await saveOld(storage, 'old tab', { sync: true });
    await vi.waitFor(() => expect(bloc.state).toBe('old tab'), 10_000);
    await bloc.close();
  });
});
