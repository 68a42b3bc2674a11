import { family } from 'blocwork';
import { BlocProvider, BlocScope, useBloc, useCreateBloc, useFamily } from 'blocwork/react';
import { useEffect, useState } from 'react';
import { describe, expect, test } from 'vitest';
import { Box, deferred, OpenBloc } from '../support/blocs.js';
import { render, settle, tracked } from './render.jsx';

/** Makes a bloc that is in the middle of a save, which notes whether `outer` is still open. */
function savers() {
  const [seen, gate] = [[], deferred()];
  const create = (outer) => {
    const bloc = new OpenBloc(0);
    const save = () => gate.promise.then(() => void seen.push(outer.isClosed));
    bloc.on('save', save, { finishOnClose: true });
    return bloc;
  };
  return { seen, create, finish: async () => (await settle(), gate.resolve(), settle()) };
}

const useSaveOnLeaving = (bloc) => useEffect(() => () => bloc.add({ type: 'save' }), [bloc]);
const Editor = () => useSaveOnLeaving(useBloc(OpenBloc));

function Reading({ create }) {
  useSaveOnLeaving(useCreateBloc((read) => create(read(Box))));
}

function Given({ create, outer }) {
  useSaveOnLeaving(useCreateBloc(() => create(outer), [outer]));
}

const within = (value, child) => <BlocProvider of={Box} value={value} children={child} />;
const arrangements = Object.entries({
  'a provider': (outer, create) =>
    within(
      outer,
      <BlocProvider of={OpenBloc} create={(read) => create(read(Box))} children={<Editor />} />,
    ),
  'a hook that reads it': (outer, create) => within(outer, <Reading create={create} />),
  'a hook that has it in its deps': (outer, create) => <Given {...{ outer, create }} />,
});

test.each(arrangements)("a component's own bloc waits for the work of %s", async (_, arrange) => {
  const [{ Tracked, open }, { seen, create, finish }] = [tracked(), savers()];
  const Page = ({ id }) =>
    arrange(
      useCreateBloc(() => new Tracked(id), [id]),
      create,
    );
  const view = await render(<Page id={1} />);
  await view.update(<Page id={2} />);
  await settle();
  expect(open().map(({ state }) => state)).toEqual([1, 2]);
  await view.update(null);
  await finish();
  expect([new Set(seen), open()]).toEqual([new Set([false]), []]);
});

test('a provider that switches between two open blocs rebuilds nothing', async () => {
  const { Tracked, made } = tracked();
  function Page({ at }) {
    const both = [useCreateBloc(() => new Box(0)), useCreateBloc(() => new Box(1))];
    const create = (read) => new Tracked(read(Box).state);
    return within(both[at], <BlocProvider of={Tracked} create={create} lazy={false} />);
  }
  const view = await render(<Page at={0} />);
  await view.update(<Page at={1} />);
  await settle();
  expect(made.map((bloc) => bloc.isClosed)).toEqual([false]);
});

test('a bloc that is provided above its own component still closes', async () => {
  const { Tracked, open } = tracked();
  const placeholder = new Box(0);
  function Child({ onBloc }) {
    const bloc = useCreateBloc(() => new Tracked());
    useEffect(() => onBloc(bloc), [bloc, onBloc]);
  }
  function Page() {
    const [bloc, setBloc] = useState(placeholder);
    return within(bloc, <Child onBloc={setBloc} />);
  }
  const view = await render(<Page />);
  await view.update(null);
  await settle();
  expect(open()).toEqual([]);
});

const Badge = ({ posts }) => void useFamily(posts, 7);
const company = Object.entries({
  'has left': (posts, isFirst) => isFirst && <Badge posts={posts} />,
  'is further down': (posts) => <BlocScope children={<Badge posts={posts} />} />,
});

describe.each(company)('where another holder %s', (_, other) => {
  test.each(arrangements)('a member waits for the work of %s', async (_, arrange) => {
    const [{ Tracked, open }, { seen, create, finish }] = [tracked(), savers()];
    const posts = family(() => new Tracked());
    function Page({ isFirst }) {
      const post = useFamily(posts, 7);
      return (
        <>
          {other(posts, isFirst)}
          {arrange(post, create)}
          {other(posts, isFirst)}
        </>
      );
    }
    const view = await render(<Page isFirst />);
    await view.update(<Page />);
    await settle();
    await view.update(null);
    await finish();
    expect([new Set(seen), open()]).toEqual([new Set([false]), []]);
  });
});

test('a member that is held again below a provider of it still closes', async () => {
  const { Tracked, open } = tracked();
  const posts = family(() => new Tracked());
  const Page = ({ children }) => within(useFamily(posts, 7), children);
  const view = await render(<Page children={<Page children={<Badge posts={posts} />} />} />);
  await view.update(null);
  await settle();
  expect(open()).toEqual([]);
});
