import { createToken, derive } from 'blocwork';
import { MockCubit } from 'blocwork/test';
import { expect, test, vi } from 'vitest';
import { Box, OpenBloc } from '../support/blocs.js';
import { inEachBinding } from './drivers/index.js';

inEachBinding((mount) => {
  test('a bloc that nobody reads is never created', async () => {
    const create = vi.fn();
    const view = await mount([{ bloc: Box, create }]);
    await view.unmount();
    expect(create).not.toHaveBeenCalled();
  });

  test('a created bloc is made once, is watched, and closes with its owner', async () => {
    const create = vi.fn(() => new Box('a'));
    let box;
    const view = await mount([{ bloc: Box, create }], {
      read: Box,
      got: (bloc) => (box = bloc),
      watch: Box,
    });
    expect(view.text()).toBe('"a"');
    await view.act(() => box.set('b'));
    expect([view.text(), create.mock.calls.length, box.isClosed]).toEqual(['"b"', 1, false]);
    await view.unmount();
    expect(box.isClosed).toBe(true);
  });

  test('a given value is never closed, and nothing listens to it after unmount', async () => {
    const value = new Box(0);
    const [listener, onEffect, selector] = [vi.fn(), vi.fn(), vi.fn(String)];
    const view = await mount([{ bloc: Box, value }], {
      watch: Box,
      selector,
      listen: Box,
      listener,
      effects: Box,
      onEffect,
    });
    await view.unmount();
    selector.mockClear();
    value.set(1);
    value.send('late');
    expect([value.isClosed, ...[listener, onEffect, selector].map((fn) => fn.mock.calls)]).toEqual([
      false,
      [],
      [],
      [],
    ]);
  });

  test('the nearest provider wins', async () => {
    const view = await mount(
      [
        { bloc: Box, value: new Box('outer') },
        { bloc: Box, value: new Box('inner') },
      ],
      { watch: Box },
    );
    expect(view.text()).toBe('"inner"');
  });

  test('a missing provider throws an error that shows the fix', async () => {
    for (const level of ['error', 'warn']) vi.spyOn(console, level).mockImplementation(() => {});
    await expect(mount([], { watch: Box })).rejects.toThrow(
      /No provider of Box was found.*new Box\(\)/,
    );
  });

  test('a selector that returns a fresh object renders only when its part changes', async () => {
    const box = new Box({ a: 1, b: 1 });
    const view = await mount([], { watch: box, selector: ({ a }) => ({ a }) });
    const renders = view.renders();
    await view.act(() => box.set({ a: 1, b: 2 }));
    expect(view.renders()).toBe(renders);
    await view.act(() => box.set({ a: 2, b: 2 }));
    expect(view.text()).toBe('{"a":2}');
  });

  test('a selector follows a prop', async () => {
    const view = await mount([], {
      watch: new Box(['a', 'b']),
      selector: (state, prop) => state[prop],
    });
    await view.setProp(1);
    expect(view.text()).toBe('"b"');
  });

  test('a custom equals is used', async () => {
    const box = new Box('a');
    const view = await mount([], {
      watch: box,
      selector: String,
      equals: (a, b) => a.length === b.length,
    });
    await view.act(() => box.set('b'));
    expect(view.text()).toBe('"a"');
  });

  test('a listener skips the initial state, hears each batched change, and obeys listenWhen', async () => {
    const [box, listener] = [new Box(0), vi.fn()];
    const view = await mount([], { listen: box, listener, listenWhen: (_, state) => state !== 2 });
    await view.act(() => [1, 2, 3].forEach((n) => box.set(n)));
    expect(listener.mock.calls).toEqual([
      [1, 0],
      [3, 2],
    ]);
  });

  test('effects arrive once each, those sent before mounting included', async () => {
    const [box, onEffect] = [new Box(0), vi.fn()];
    box.send('toast');
    const view = await mount([], { effects: box, onEffect });
    await view.act(() => box.send('toast'));
    expect(onEffect.mock.calls).toEqual([['toast'], ['toast']]);
  });

  test('a repository is found by token, feeds a bloc, and is disposed', async () => {
    const [Name, got, dispose] = [createToken('Name'), vi.fn(), vi.fn()];
    const view = await mount(
      [
        { repository: Name, create: () => 'ada', dispose },
        { bloc: Box, create: (read) => new Box(read(Name)) },
      ],
      { watch: Box, repository: Name, got },
    );
    expect([view.text(), got.mock.lastCall]).toEqual(['"ada"', ['ada']]);
    await view.unmount();
    expect(dispose.mock.calls).toEqual([['ada']]);
  });

  test('overrides nest, and reach the blocs below but not one above that is created late', async () => {
    const observer = { onCreate: vi.fn() };
    const layers = [
      { bloc: OpenBloc, create: () => new OpenBloc('above') },
      { overrides: { observer } },
      { overrides: { freeze: false } },
      { bloc: Box, create: (read) => new Box([read(OpenBloc).state]) },
    ];
    await mount(layers, { watch: Box });
    const created = observer.onCreate.mock.calls.map(([bloc]) => bloc.state);
    expect([created, Object.isFrozen(created[0])]).toEqual([[['above']], false]);
  });

  test('a derived source and a mock work like a bloc', async () => {
    const mock = new MockCubit(Box, 1);
    const direct = await mount([{ bloc: Box, value: mock }], { watch: Box });
    const derived = await mount([], { watch: derive([mock], (n) => n * 10) });
    await derived.act(() => mock.emitState(2));
    await direct.act(() => {});
    expect([direct.text(), derived.text()]).toEqual(['2', '20']);
  });
});
