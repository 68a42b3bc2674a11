import { expect, test, vi } from 'vitest';
import { Box, observed } from '../support/blocs.js';
import { inEachBinding } from './drivers/index.js';

const failing = (message) => () => Promise.reject(new Error(message));

inEachBinding((mount, name) => {
  test.each(['setUp', 'mounted'])(
    'a listener hears each change of a child that is %s',
    async (at) => {
      const [box, listener] = [new Box('idle'), vi.fn()];
      const change = () => ['denied', 'idle'].forEach((state) => box.set(state));
      await mount([{ uses: { listen: box, listener } }], { [at]: change });
      expect(listener.mock.calls).toEqual([
        ['denied', 'idle'],
        ['idle', 'denied'],
      ]);
    },
  );

  test('a listener hears each change that its own component makes after asking for it', async () => {
    const [box, heard] = [new Box(0), []];
    const setUp = () => [1, 2].forEach((n) => box.set(n));
    await mount([], { listen: box, listener: (n) => heard.push(n), setUp });
    expect(heard).toEqual([1, 2]);
  });

  test('what a listener emits as it catches up comes after what waited', async () => {
    const [box, heard] = [new Box(0), []];
    const listener = (n) => (heard.push(n), n === 2 && box.set(3));
    await mount([{ uses: { listen: box, listener } }], {
      mounted: () => [1, 2].forEach((n) => box.set(n)),
    });
    expect(heard).toEqual([1, 2, 3]);
  });

  test('all listeners that mount together hear the effects that waited, once and in order', async () => {
    const [box, heard] = [new Box(0), [[], [], []]];
    const [outer, middle, inner] = heard.map((list) => ({
      effects: box,
      onEffect: (effect) => list.push(effect),
    }));
    box.send('toast');
    box.send('go');
    const view = await mount([{ uses: outer }, { uses: middle }], {
      ...inner,
      mounted: () => box.send('mounted'),
    });
    await view.act(() => box.send('later'));
    expect(heard).toEqual(Array(3).fill(['toast', 'go', 'mounted', 'later']));
  });

  test('a listener that mounts later does not hear what others have', async () => {
    const [box, first, second] = [new Box(0), vi.fn(), vi.fn()];
    box.send('old');
    await mount([], { effects: box, onEffect: first });
    await mount([], { effects: box, onEffect: second, mounted: () => box.send('new') });
    expect([first.mock.calls, second.mock.calls]).toEqual([[['old'], ['new']], [['new']]]);
  });

  test('effects wait again once the last listener has gone', async () => {
    const [box, onEffect] = [new Box(0), vi.fn()];
    box.send('first');
    await (await mount([], { effects: box, onEffect })).unmount();
    box.send('second');
    await mount([], { effects: box, onEffect });
    expect(onEffect.mock.calls).toEqual([['first'], ['second']]);
  });

  test('a listener that throws on an effect that waited keeps it from nobody', async () => {
    const { bloc, errors } = observed(() => new Box(0));
    const [onEffect, failure] = [vi.fn(), new Error('no')];
    const throwing = {
      effects: bloc,
      onEffect: vi.fn().mockImplementation(() => {
        throw failure;
      }),
    };
    bloc.send('toast');
    await mount([{ uses: throwing }, { uses: { effects: bloc, onEffect } }], throwing);
    expect([onEffect.mock.calls, errors]).toEqual([[['toast']], [failure, failure]]);
  });

  test('a listener that rejects reaches onError, whether it is live or catching up', async () => {
    const { bloc, errors } = observed(() => new Box(0));
    const uses = {
      listen: bloc,
      listener: failing('state'),
      listenWhen: () => true,
      effects: bloc,
      onEffect: failing('effect'),
    };
    bloc.send('waited');
    const view = await mount([{ uses }], { mounted: () => bloc.set(1) });
    await view.act(() => (bloc.set(2), bloc.send('live')));
    await expect
      .poll(() => errors.map(({ message }) => message).sort())
      .toEqual(['effect', 'effect', 'state', 'state']);
  });

  test('a close that rejects reaches onError, and what is above still ends', async () => {
    const { bloc, errors } = observed(() => new Box(0));
    const [dispose, close] = [vi.fn(), failing('close')];
    const view = await mount(
      [
        { repository: Map, create: () => new Map(), dispose },
        { bloc: Box, create: (read) => (read(Map), Object.assign(bloc, { close })) },
      ],
      { watch: Box },
    );
    await view.unmount();
    await expect
      .poll(() => [errors.map(String), dispose.mock.calls.length])
      .toEqual([['Error: close'], 1]);
  });

  test('a dispose that rejects is logged', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    const layer = { repository: Map, create: () => new Map(), dispose: failing('dispose') };
    await (await mount([layer], { repository: Map, got() {} })).unmount();
    await expect.poll(() => log.mock.calls.map(String)).toEqual(['Error: dispose']);
  });

  // Angular's providers have no `onMount`.
  if (name !== 'angular')
    test('an onMount that rejects reaches onError', async () => {
      const { bloc, errors } = observed(() => new Box(0));
      await mount([{ bloc: Box, value: bloc, onMount: failing('mount') }]);
      await expect.poll(() => errors.map(String)).toEqual(['Error: mount']);
    });
});
