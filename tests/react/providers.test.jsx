import { createToken } from 'blocwork';
import * as B from 'blocwork/react';
import { Suspense, useEffect } from 'react';
import { expect, test, vi } from 'vitest';
import { Box, deferred } from '../support/blocs.js';
import { render, run, settle, tracked } from './render.jsx';

const Show = ({ bloc }) => String(B.useBlocState(bloc));

test('a provider creates lazily, once, and closes its bloc on unmount', async () => {
  const { Tracked, made, open } = tracked();
  const tree = (child) => (
    <B.BlocProvider of={Tracked} create={() => new Tracked()}>
      {child}
    </B.BlocProvider>
  );
  const view = await render(tree(null));
  expect(made).toHaveLength(0);
  await view.update(tree(<Show bloc={Tracked} />));
  await run(() => made[0].set(1));
  expect([view.text(), made.length, open().length]).toEqual(['1', 1, 1]);
  await view.update(null);
  expect(open()).toEqual([]);
});

test('lazy={false} creates a bloc that nobody reads', async () => {
  const { Tracked, made, open } = tracked();
  await render(<B.BlocProvider of={Tracked} create={() => new Tracked()} lazy={false} />);
  expect([made.length, open().length]).toEqual([1, 1]);
});

test('a given value is followed when it changes, and never closed', async () => {
  const [a, b] = [new Box('a'), new Box('b')];
  const view = await render(
    <B.BlocProvider value={a}>
      <Show bloc={Box} />
    </B.BlocProvider>,
  );
  await view.update(
    <B.BlocProvider value={b}>
      <Show bloc={Box} />
    </B.BlocProvider>,
  );
  expect(view.text()).toBe('b');
  await view.update(null);
  expect([a.isClosed, b.isClosed]).toEqual([false, false]);
});

test('a missing provider, or one with neither create nor value, shows the fix', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  const mute = (event) => event.preventDefault();
  window.addEventListener('error', mute);
  await expect(render(<Show bloc={Box} />)).rejects.toThrow(/<BlocProvider of=\{Box\} create=/);
  await expect(render(<B.BlocProvider of={Box} />)).rejects.toThrow(/either create/);
  window.removeEventListener('error', mute);
  log.mockRestore();
});

test('multi providers nest in order, read tokens, and dispose repositories', async () => {
  const [Name, Greeting, Loud] = ['Name', 'Greeting', 'Loud'].map(createToken);
  const dispose = vi.fn();
  const Repository = () => B.useRepository(Name);
  const view = await render(
    <B.MultiRepositoryProvider
      providers={[
        <B.RepositoryProvider of={Name} value="ada" />,
        <B.RepositoryProvider
          of={Greeting}
          create={(read) => `hi ${read(Name)}`}
          dispose={dispose}
        />,
      ]}
    >
      <B.MultiBlocProvider
        providers={[
          <B.BlocProvider of={Box} create={(read) => new Box(read(Greeting))} />,
          <B.BlocProvider of={Loud} create={(read) => new Box(read(Box).state.toUpperCase())} />,
        ]}
      >
        <Show bloc={Loud} />/<Repository />
      </B.MultiBlocProvider>
    </B.MultiRepositoryProvider>,
  );
  expect(view.text()).toBe('HI ADA/ada');
  await view.update(null);
  expect(dispose.mock.calls).toEqual([['hi ada']]);
});

test('onMount runs once, after the listeners below are attached', async () => {
  const listener = vi.fn();
  const onMount = vi.fn((box) => (box.set(1), box.set(2)));
  await render(
    <B.BlocProvider of={Box} create={() => new Box(0)} onMount={onMount}>
      <B.BlocListener bloc={Box} listener={listener} />
    </B.BlocProvider>,
  );
  expect(onMount).toHaveBeenCalledTimes(1);
  expect(listener.mock.calls).toEqual([
    [1, 0],
    [2, 1],
  ]);
});

test("a child's clean-up still finds the bloc open", async () => {
  const seen = [];
  function Child() {
    const box = B.useBloc(Box);
    useEffect(() => () => void seen.push(box.isClosed), [box]);
  }
  const view = await render(
    <B.BlocProvider of={Box} create={() => new Box(0)}>
      <Child />
    </B.BlocProvider>,
  );
  await view.update(null);
  expect(seen).toEqual([false, false]);
});

test('useCreateBloc keeps one open bloc, replaces it with its deps, and leaves none', async () => {
  const { Tracked, open } = tracked();
  let held;
  function Owner({ id }) {
    held = B.useCreateBloc(() => new Tracked(id), [id]);
    return B.useBlocState(held);
  }
  const view = await render(<Owner id="a" />);
  const first = held;
  await view.update(<Owner id="a" />);
  expect([held, held.isClosed]).toEqual([first, false]);
  await view.update(<Owner id="b" />);
  expect([view.text(), first.isClosed, held.isClosed]).toEqual(['b', true, false]);
  await view.update(null);
  expect(open()).toEqual([]);
});

function suspending() {
  const gate = deferred();
  let ready = false;
  gate.promise.then(() => (ready = true));
  function Wait() {
    if (!ready) throw gate.promise;
  }
  return { Wait, resume: () => run(gate.resolve) };
}

test('the bloc of a discarded render is closed, and the mounted one is not', async () => {
  const { Tracked, made, open } = tracked();
  const { Wait, resume } = suspending();
  const view = await render(
    <Suspense fallback="…">
      <B.BlocProvider of={Tracked} create={() => new Tracked()}>
        <Show bloc={Tracked} />
        <Wait />
      </B.BlocProvider>
    </Suspense>,
  );
  await resume();
  expect(made.length).toBeGreaterThan(1);
  expect(open()).toHaveLength(1);
  await run(() => open()[0].set(7));
  expect(view.text()).toBe('7');
});

test('a bloc stays open behind a fallback, and closes if unmounted there', async () => {
  const { Tracked, open } = tracked();
  const { Wait } = suspending();
  const tree = (extra) => (
    <Suspense fallback="…">
      <B.BlocProvider of={Tracked} create={() => new Tracked()}>
        <Show bloc={Tracked} />
        {extra}
      </B.BlocProvider>
    </Suspense>
  );
  const view = await render(tree(null));
  await view.update(tree(<Wait />));
  await settle();
  expect(open()).toHaveLength(1);
  await view.update(null);
  expect(open()).toEqual([]);
});
