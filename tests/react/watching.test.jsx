import * as B from 'blocwork/react';
import { memo, startTransition, useLayoutEffect, useState } from 'react';
import { expect, test, vi } from 'vitest';
import { Box } from '../support/blocs.js';
import { render, run } from './render.jsx';

test('useBloc does not re-render', async () => {
  const box = new Box(0);
  const Reader = vi.fn(() => void B.useBloc(box));
  await render(<Reader />);
  Reader.mockClear();
  await run(() => box.set(1));
  expect(Reader).not.toHaveBeenCalled();
});

test('a selector may return a fresh object and close over props', async () => {
  const box = new Box({ a: 1, b: 2 });
  const seen = new Set();
  const Part = vi.fn(({ field }) => {
    const part = B.useBlocState(box, (state) => ({ value: state[field] }));
    useLayoutEffect(() => void seen.add(part));
    return part.value;
  });
  const view = await render(<Part field="a" />);
  await view.update(<Part field="a" />);
  Part.mockClear();
  await run(() => box.set({ a: 1, b: 3 }));
  expect([Part.mock.calls.length, seen.size]).toEqual([0, 1]);
  await view.update(<Part field="b" />);
  expect(view.text()).toBe('3');
});

test('BlocSelector uses a custom equals', async () => {
  const box = new Box('a');
  const equals = (x, y) => x.length === y.length;
  const view = await render(
    <B.BlocSelector bloc={box} selector={String} equals={equals}>
      {(s) => s}
    </B.BlocSelector>,
  );
  await run(() => box.set('b'));
  expect(view.text()).toBe('a');
  await run(() => box.set('cc'));
  expect(view.text()).toBe('cc');
});

test('a child whose item was just removed causes no error', async () => {
  const box = new Box({ a: { text: 'A' }, b: { text: 'B' } });
  const Row = memo(({ id }) => B.useBlocState(box, (state) => state[id].text));
  const List = () => B.useBlocState(box, Object.keys).map((id) => <Row key={id} id={id} />);
  const view = await render(<List />);
  await run(() => box.set({ b: box.state.b }));
  expect(view.text()).toBe('B');
});

test('a change in the middle of a transition never commits a torn page', async () => {
  const box = new Box(0);
  const commits = [];
  let show;
  function Cell({ emits }) {
    const state = B.useBlocState(box);
    if (emits && box.state === 0) box.set(1);
    return state;
  }
  function Page() {
    const [shown, setShown] = useState(false);
    show = setShown;
    useLayoutEffect(() => void (shown && commits.push(view.text())));
    return shown && [false, true, false].map((emits, key) => <Cell key={key} emits={emits} />);
  }
  const view = await render(<Page />);
  await run(() => startTransition(() => show(true)));
  expect(commits).toEqual(['111']);
});

test('buildWhen and listenWhen each see every pair of successive states', async () => {
  const box = new Box(0);
  const listener = vi.fn();
  const tree = () => (
    <B.BlocConsumer
      bloc={box}
      buildWhen={(a, b) => b === a + 1}
      listenWhen={(a, b) => b !== a + 1}
      listener={listener}
    >
      {(state) => state}
    </B.BlocConsumer>
  );
  const view = await render(tree());
  await run(() => [5, 6, 9].forEach((n) => box.set(n)));
  await view.update(tree());
  expect(view.text()).toBe('6');
  expect(listener.mock.calls).toEqual([
    [5, 0],
    [9, 6],
  ]);
});

test('a listener hears each change between its render and its effect', async () => {
  const box = new Box(0);
  const [first, second] = [vi.fn(), vi.fn()];
  function Early() {
    useLayoutEffect(() => void (box.state === 0 && (box.set(1), box.set(2))), []);
  }
  const listeners = [first, second].map((listener) => (
    <B.BlocListener bloc={box} listener={listener} />
  ));
  await render(
    <B.MultiBlocListener listeners={listeners}>
      <Early />
    </B.MultiBlocListener>,
  );
  expect([first.mock.calls, second.mock.calls]).toEqual(
    Array(2).fill([
      [1, 0],
      [2, 1],
    ]),
  );
});

test('listeners use the latest callback and the latest bloc', async () => {
  const [a, b] = [new Box('a'), new Box('b')];
  const heard = [];
  function Hear({ bloc, tag }) {
    B.useBlocListener(bloc, (state) => heard.push(tag + state));
    B.useBlocEffect(bloc, (effect) => heard.push(tag + effect));
  }
  a.send('!');
  const view = await render(<Hear bloc={a} tag="1" />);
  await view.update(<Hear bloc={a} tag="2" />);
  a.set('A');
  await view.update(<Hear bloc={b} tag="3" />);
  a.set('ignored');
  b.send('?');
  expect(heard).toEqual(['1!', '2A', '3?']);
});
