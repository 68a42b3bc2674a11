import { debounce, task } from 'blocwork';
import { memoryStorage } from 'blocwork/hydrated';
import { describe, expect, test, vi } from 'vitest';
import { Saved, slow } from '../hydrated/saved.js';
import { Box, deferred, tick } from '../support/blocs.js';
import { inEachBinding } from './drivers/index.js';

/** Longer than any binding lets a component linger beside its successor. */
const SETTLED_MS = 1100;

inEachBinding((mount, name) => {
  test.each([
    ['synchronous', memoryStorage],
    ['asynchronous', slow],
  ])(
    'a persisted bloc starts from what the one that it replaces saved as it left, on %s storage',
    async (_, makeStorage) => {
      const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
      const [storage, made] = [makeStorage(), []];
      const create = () => made[made.push(new Saved('empty', { key: 'draft', storage })) - 1];
      const leaving = (draft) => draft === made[0] && draft.set('typed text');
      const view = await mount([{ keyed: true }, { bloc: Saved, create }], {
        read: Saved,
        watch: Saved,
        leaving,
      });
      await view.act(() => made[0].hydrated);
      await view.setProp(1);
      await view.act(() => tick(SETTLED_MS));
      await expect.poll(view.text).toBe('"typed text"');
      expect([made.map((bloc) => bloc.isClosed), warn.mock.calls]).toEqual([[true, false], []]);
    },
  );

  test('a repository waits for the last write of a bloc below it', async () => {
    const [write, dispose] = [deferred(), vi.fn()];
    const storage = { getItem: () => null, setItem: () => write.promise, removeItem() {} };
    let outer;
    const view = await mount(
      [
        { repository: Map, create: () => new Map(), dispose },
        { bloc: Box, create: (read) => (outer = new Box(read(Map).size)) },
        { bloc: Saved, create: (read) => new Saved(read(Box).state, { key: 'k', storage }) },
      ],
      { read: Saved, leaving: (saved) => saved.set(1) },
    );
    await view.unmount();
    await tick(20);
    // Only React has the blocs above wait too.
    expect([outer.isClosed, dispose.mock.calls]).toEqual([name !== 'react', []]);
    write.resolve();
    await expect.poll(() => [outer.isClosed, dispose.mock.calls.length]).toEqual([true, 1]);
  });

  test('two that are mounted side by side under one key do get a warning', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const storage = memoryStorage();
    const layer = { bloc: Saved, create: () => new Saved('empty', { key: 'draft', storage }) };
    await mount([layer], { watch: Saved });
    await mount([layer], { watch: Saved });
    await expect.poll(() => String(warn.mock.calls), { timeout: 20_000 }).toMatch(/Two open blocs/);
  });

  describe.each([
    ['synchronous', memoryStorage],
    ['asynchronous', slow],
  ])("a predecessor's finishOnClose work, on %s storage,", (_, makeStorage) => {
    async function replaceWhileSaving(start) {
      const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
      const [storage, made, gate] = [makeStorage(), [], deferred()];
      const create = () => made[made.push(new Saved({}, { key: 'draft', storage })) - 1];
      // Angular's providers have no `onMount`.
      const view = await mount([{ keyed: true }, { bloc: Saved, create, onMount: start }], {
        read: Saved,
        watch: Saved,
        mounted: name === 'angular' ? (bloc) => bloc.hydrated.then(() => start(bloc)) : undefined,
      });
      await view.act(() => made[0].hydrated);
      const work = (emit) => gate.promise.then(() => emit({ ...made[0].state, text: 'typed' }));
      const save = task(made[0], work, { transformer: debounce(60_000), finishOnClose: true });
      const replaced = view.act(() => void save());
      if (name !== 'angular') await replaced;
      const shown = view.setProp(1);
      // Angular counts the save as pending.
      await (name === 'angular' ? vi.waitUntil(() => made[1]) : shown);
      return { view, made, warn, finish: () => view.act(() => (gate.resolve(), tick(20))) };
    }

    test('is not lost to an emit in onMount', async () => {
      let step = 0;
      const { view, warn, finish } = await replaceWhileSaving((bloc) =>
        bloc.set({ ...bloc.state, step: ++step }),
      );
      await finish();
      await expect.poll(() => JSON.parse(view.text())).toEqual({ step: 2, text: 'typed' });
      expect(warn.mock.calls).toEqual([]);
    });

    if (name !== 'angular')
      test('keeps onMount from a bloc that has left meanwhile', async () => {
        const onMount = vi.fn();
        const { view, made, finish } = await replaceWhileSaving(onMount);
        await view.unmount();
        await finish();
        await made[0].close();
        await tick(20);
        expect(onMount.mock.calls.map(([bloc]) => made.indexOf(bloc))).toEqual([0]);
      });
  });
});
