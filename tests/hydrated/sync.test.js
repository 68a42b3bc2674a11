import { memoryStorage, recover } from 'blocwork/hydrated';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { statesOf, tick } from '../support/blocs.js';
import { load, open, save, Saved, slow } from './saved.js';

beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}));
afterEach(() => void (vi.restoreAllMocks(), vi.unstubAllGlobals()));

/** Blocs that share a store and a real BroadcastChannel, each with its own view of the store. */
async function tabs(count, options, delay) {
  const store = await save(memoryStorage(), []);
  const setItem = vi.spyOn(store, 'setItem');
  const view = () => (delay ? slow(delay, store) : { ...store });
  const opened = Array.from({ length: count }, () => open(view(), { sync: true, ...options }));
  const blocs = opened.map(({ bloc }) => bloc);
  await Promise.all(blocs.map((bloc) => bloc.hydrated));
  const end = async () => {
    for (let writes; writes !== setItem.mock.calls.length; await tick(delay ? 30 : 10)) {
      writes = setItem.mock.calls.length;
      expect(writes).toBeLessThan(1000);
      await Promise.all(blocs.map((bloc) => bloc.flush()));
    }
    await Promise.all(blocs.map((bloc) => bloc.close()));
    const { state } = await load(store);
    expect(blocs.map((bloc) => bloc.state)).toEqual(blocs.map(() => state));
    expect(opened.flatMap(({ errors }) => errors)).toEqual([]);
    return { state, kept: (await recover('k', store)).map((entry) => entry.stored.value) };
  };
  return { blocs, store, setItem, end };
}

const union = (a, b) => [...new Set([...a, ...b])].sort((x, y) => x - y);

test('an edit reaches the other tabs with one write and no echo', async () => {
  const { blocs, setItem, end } = await tabs(3);
  blocs[0].set([1]);
  await vi.waitFor(() => expect(blocs[2].state).toEqual([1]));
  blocs[2].set([1, 2]);
  expect(await end()).toEqual({ state: [1, 2], kept: [] });
  expect(setItem).toHaveBeenCalledTimes(2);
});

test("on a server, one user's state never reaches a bloc with another storage or none", async () => {
  const blocs = [memoryStorage(), memoryStorage(), undefined, undefined].map(
    (storage) => open(storage, { sync: true }).bloc,
  );
  blocs[0].set('private');
  blocs[2].set('private too');
  await tick(50);
  expect(blocs.map((bloc) => bloc.state)).toEqual(['private', 'initial', 'private too', 'initial']);
  await Promise.all(blocs.map((bloc) => bloc.close()));
});

test.each([
  ['toJson', { toJson: ({ items }) => items, fromJson: (items) => ({ items, hover: 0 }) }],
  ['pick', { pick: ['items'] }],
])('a change that %s leaves out neither beats an edit nor disturbs a tab', async (_name, parts) => {
  const store = memoryStorage();
  const tab = () =>
    new Saved({ items: [], hover: 0 }, { key: 'k', storage: { ...store }, sync: true, ...parts });
  const [a, b] = [tab(), tab()];
  a.set({ items: ['milk'], hover: 1 });
  const states = statesOf(a);
  void a.flush();
  b.set({ ...b.state, hover: 2 });
  await b.flush();
  await vi.waitFor(() => expect(b.state.items).toEqual(['milk']));
  b.set({ ...b.state, hover: 3 });
  await b.close();
  await tick(20);
  await a.close();
  expect([states, await recover('k', store)]).toEqual([[], []]);
});

test('a tab that has not changed does not bring back an entry that another cleared', async () => {
  const store = await save(memoryStorage(), 'secret');
  const blocs = [0, 1].map(() => open({ ...store }, { sync: true }).bloc);
  await blocs[0].clear();
  const elsewhere = await save(memoryStorage(), 'makes the tabs look again', { sync: true });
  await tick(50);
  await Promise.all(blocs.map((bloc) => bloc.close()));
  expect([store.getItem('k'), elsewhere.getItem('k')]).toEqual([null, expect.any(String)]);
});

test('of two edits at once, one wins and the other is kept', async () => {
  const { blocs, end } = await tabs(2);
  blocs.forEach((bloc, n) => bloc.set([n]));
  const { state, kept } = await end();
  expect([state, ...kept].sort()).toEqual([[0], [1]]);
});

test('a kept edit is kept again if another tab takes the same place', async () => {
  const { blocs, store, end } = await tabs(2);
  blocs.forEach((bloc, n) => bloc.set([n]));
  await vi.waitFor(() => expect(store.getItem('k.kept.1')).not.toBeNull());
  store.setItem('k.kept.1', (await save(memoryStorage(), [7])).getItem('k'));
  await save(memoryStorage(), 'makes the tabs look again', { sync: true });
  await vi.waitFor(() => expect(store.getItem('k.kept.2')).not.toBeNull());
  const { state, kept } = await end();
  expect([state, ...kept].sort()).toEqual([[0], [1], [7]]);
});

test.each([
  ['merge loses no edit', { merge: union }, true],
  ['no merge loses no edit for good', {}, true],
  [
    'a merge that never agrees with itself still ends',
    { merge: (a, b) => [...union(a, b), Math.random()] },
    false,
  ],
])('three tabs converge in any interleaving: %s', async (_name, options, countsEdits) => {
  const edits = fc.array(fc.record({ tab: fc.nat(2), pause: fc.option(fc.nat(3), { freq: 2 }) }), {
    maxLength: 8,
  });
  const property = fc.asyncProperty(
    edits,
    fc.boolean(),
    fc.boolean(),
    fc.infiniteStream(fc.nat(2)),
    async (script, isAsync, isPage, delays) => {
      vi.stubGlobal('document', isPage ? {} : undefined);
      const { blocs, end } = await tabs(
        3,
        options,
        isAsync ? () => delays.next().value : undefined,
      );
      for (const [n, { tab, pause }] of script.entries()) {
        blocs[tab].set([...blocs[tab].state, n]);
        if (pause !== null) await tick(pause);
      }
      const { state, kept } = await end();
      if (countsEdits) expect(union(state, kept.flat())).toEqual([...script.keys()]);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 30, endOnFailure: true });
});

test('flush stores the state again after an unreadable text has replaced it', async () => {
  const store = await save(memoryStorage(), 'mine');
  const { bloc, errors } = open(store, { sync: true });
  store.setItem('k', 'damaged');
  const channel = new BroadcastChannel('blocwork:k');
  channel.postMessage({ key: 'k' });
  channel.close();
  await vi.waitFor(() => expect(errors).toHaveLength(1), { timeout: 20_000 });
  await bloc.flush();
  await bloc.close();
  expect([(await load(store)).state, store.getItem('k.kept.1')]).toEqual(['mine', 'damaged']);
});
