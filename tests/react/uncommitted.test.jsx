import { family } from 'blocwork';
import * as B from 'blocwork/react';
import { startTransition, Suspense, useState } from 'react';
import { afterEach, expect, test, vi } from 'vitest';
import { Box, deferred, never } from '../support/blocs.js';
import { render, run, settle, tracked } from './render.jsx';

afterEach(() => (vi.useRealTimers(), vi.restoreAllMocks()));

const Show = ({ bloc }) => String(B.useBlocState(bloc));
const FOREVER = never();

function Stuck() {
  throw FOREVER;
}

/** Blocs that load when told to, and a way to suspend on one that React 18 has too. */
function loading() {
  const { Tracked, made, open } = tracked('loading');
  class Loading extends Tracked {
    answer = deferred();
  }
  const useLoaded = (bloc) => {
    if (bloc.state === 'loading') throw bloc.answer.promise;
    return bloc.state;
  };
  const answer = () =>
    run(() => open().forEach((bloc) => (bloc.set('done'), bloc.answer.resolve())));
  return { Loading, made, open, useLoaded, answer };
}

test('a lazy create uses the props of the page that is shown, not of one that is pending', async () => {
  let navigate, openPanel;
  function Panel() {
    const [isOpen, setOpen] = useState(false);
    openPanel = () => setOpen(true);
    return isOpen && <Show bloc={Box} />;
  }
  function Pages() {
    const [id, setId] = useState(1);
    navigate = (to) => startTransition(() => setId(to));
    return (
      <Suspense>
        <B.BlocProvider of={Box} create={() => new Box(id)}>
          <Panel />
          {id === 3 && <Stuck />}
        </B.BlocProvider>
      </Suspense>
    );
  }
  const view = await render(<Pages />);
  await run(() => navigate(2));
  await run(() => navigate(3));
  await run(openPanel);
  expect(view.text()).toBe('2');
});

test('a lazy create uses the props of the render that first reads it', async () => {
  const page = (id) => (
    <B.BlocProvider of={Box} create={() => new Box(id)}>
      {id && <Show bloc={Box} />}
    </B.BlocProvider>
  );
  const view = await render(page(null));
  await view.update(page(7));
  expect(view.text()).toBe('7');
});

test('a bloc that a pending page has made is not shown by the page that stays', async () => {
  const page = (id, children) => (
    <Suspense>
      <B.BlocProvider of={Box} create={() => new Box(id)}>
        {children}
      </B.BlocProvider>
    </Suspense>
  );
  let show;
  function Pages() {
    const [shown, setShown] = useState(page(1, null));
    show = setShown;
    return shown;
  }
  const view = await render(<Pages />);
  const pending = [<Show key="a" bloc={Box} />, <Stuck key="b" />];
  await run(() => startTransition(() => show(page(2, pending))));
  await run(() => show(page(1, <Show bloc={Box} />)));
  expect(view.text()).toBe('1');
});

test('StrictMode leaves no second bloc open, without help from a timer or the collector', async () => {
  const { Tracked, open } = tracked();
  const Owner = () => B.useBlocState(B.useCreateBloc(() => new Tracked()));
  await render(<Owner />);
  expect(open()).toHaveLength(1);
});

test("a discarded render's bloc is closed although it holds a callback of its component", async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const { Tracked, made, open } = tracked();
  function Owner() {
    const [, setCount] = useState(0);
    B.useCreateBloc(() => Object.assign(new Tracked(), { setCount }));
    throw FOREVER;
  }
  const view = await render(
    <Suspense>
      <Owner />
    </Suspense>,
  );
  await view.update(null);
  await run(() => vi.advanceTimersByTimeAsync(10_000));
  expect([made.length > 0, open()]).toEqual([true, []]);
});

test('a page that commits after its bloc was given up gets an open one', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const { Tracked, open } = tracked();
  const code = deferred();
  let isLoaded, navigate, shown;
  function Late() {
    if (!isLoaded) throw code.promise;
  }
  function Page() {
    const [id, setId] = useState(1);
    navigate = () => startTransition(() => setId(2));
    shown = B.useCreateBloc(() => new Tracked(id), [id]);
    return [B.useBlocState(shown), id === 2 && <Late key="late" />];
  }
  const view = await render(
    <Suspense>
      <Page />
    </Suspense>,
  );
  await run(navigate);
  await run(() => vi.advanceTimersByTimeAsync(60_000));
  await run(() => ((isLoaded = true), code.resolve()));
  expect([view.text(), open()]).toEqual(['2', [shown]]);
});

test.each(['useCreateBloc', 'a provider'])(
  'suspending on a bloc that %s makes inside the boundary names the cause and the fix',
  async (owner) => {
    const error = vi.spyOn(console, 'error').mockImplementation(() => {});
    const { Loading, useLoaded, answer } = loading();
    const Own = () => useLoaded(B.useCreateBloc(() => new Loading()));
    const Reader = () => useLoaded(B.useBloc(Loading));
    const provided = (
      <B.BlocProvider of={Loading} create={() => new Loading()}>
        <Reader />
      </B.BlocProvider>
    );
    await render(<Suspense>{owner === 'a provider' ? provided : <Own />}</Suspense>);
    for (let retries = 0; retries < 15; retries++) await answer();
    expect(error.mock.calls).toEqual([
      [expect.stringMatching(/^Loading has been created.*above the <Suspense> boundary/)],
    ]);
  },
);

test('a child may suspend on a bloc that is provided above the boundary', async () => {
  const { Loading, made, useLoaded, answer } = loading();
  const Reader = () => useLoaded(B.useBloc(Loading));
  const view = await render(
    <B.BlocProvider of={Loading} create={() => new Loading()}>
      <Suspense fallback="wait">
        <Reader />
      </Suspense>
    </B.BlocProvider>,
  );
  expect(view.text()).toBe('wait');
  await answer();
  expect([view.text(), made.length]).toEqual(['done', 1]);
});

test("a component may suspend on a family's member, which closes when it unmounts", async () => {
  const { Loading, made, open, useLoaded, answer } = loading();
  const posts = family(() => new Loading());
  const Post = () => useLoaded(B.useFamily(posts, 'a'));
  const view = await render(
    <Suspense>
      <Post />
    </Suspense>,
  );
  await answer();
  expect([view.text(), made.length]).toEqual(['done', 1]);
  await view.update(null);
  await settle();
  expect(open()).toEqual([]);
});

test('many rows that each own a bloc are not taken for a loop', async () => {
  const error = vi.spyOn(console, 'error');
  const { Tracked, open } = tracked();
  const Row = () => B.useBlocState(B.useCreateBloc(() => new Tracked()));
  await render(Array.from({ length: 50 }, (_, n) => <Row key={n} />));
  expect([open().length, error.mock.calls]).toEqual([50, []]);
});
