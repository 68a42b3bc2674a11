import { family } from 'blocwork';
import { blocState, getFamily, onBlocChange } from 'blocwork/svelte';
import { flushSync, mount, tick, unmount } from 'svelte';
import { expect, test, vi } from 'vitest';
import { Box, observed } from '../support/blocs.js';
import Boundary from './Boundary.svelte';
import { reactiveState, runEffect } from './reactive-state.svelte.js';
import Rows from './Rows.svelte';

test('state works as a $store and under runes, and a removed row causes no error', async () => {
  const { bloc, errors } = observed(() => new Box({ a: { text: 'A' } }));
  const listener = vi.fn();
  const onMount = (box) => box.set({ ...box.state, b: { text: 'B' } });
  const target = document.createElement('div');
  const app = mount(Rows, { target, props: { Box, create: () => bloc, listener, onMount } });
  flushSync();
  expect([target.textContent, listener.mock.calls.length]).toEqual(['2/4:AB', 1]);
  bloc.set({ b: bloc.state.b });
  await tick();
  expect([target.textContent, errors]).toEqual(['1/2:B', []]);
  await unmount(app);
  expect(bloc.isClosed).toBe(true);
});

test('a $state proxy in a state is not frozen and keeps working', () => {
  const form = reactiveState({ name: 'a', tags: [] });
  new Box(null).set({ form, tags: form.tags });
  form.tags.push('new');
  form.extra = true;
  expect({ ...form }).toEqual({ name: 'a', tags: ['new'], extra: true });
});

test('the listener of a component that failed in a boundary hears nothing more', async () => {
  const [box, listener, onerror, data] = [new Box(0), vi.fn(), vi.fn(), reactiveState({})];
  const setUp = () => onBlocChange(box, listener);
  const target = document.createElement('div');
  const app = mount(Boundary, { target, props: { setUp, data, onerror } });
  await vi.waitUntil(() => onerror.mock.lastCall);
  data.user = { name: 'Ada' };
  const [, reset] = onerror.mock.lastCall;
  reset();
  await tick();
  box.set(1);
  expect(target.textContent).toBe('Ada');
  await unmount(app);
  box.set(2);
  expect(listener.mock.calls).toEqual([[1, 0]]);
});

test('a listener misses nothing while its component waits to mount', async () => {
  const [box, heard] = [new Box(0), []];
  const setUp = () => {
    onBlocChange(box, (state) => heard.push(state));
    box.set(1);
    queueMicrotask(() => [2, 3].forEach((state) => box.set(state)));
  };
  const props = { setUp, data: { user: {} } };
  const app = mount(Boundary, { target: document.createElement('div'), props });
  expect(heard).toEqual([1]);
  await vi.waitFor(() => expect(heard).toEqual([1, 2, 3]));
  await unmount(app);
});

test('a component that failed in a boundary takes no further members', async () => {
  const [create, onerror, data] = [vi.fn(() => new Box(0)), vi.fn(), reactiveState({ id: 1 })];
  const posts = family(create);
  const props = { setUp: () => getFamily(posts, () => data.id), data, onerror };
  mount(Boundary, { target: document.createElement('div'), props });
  await vi.waitUntil(() => onerror.mock.lastCall);
  data.id = 2;
  await posts.close();
  await tick();
  expect(create.mock.calls).toEqual([[1]]);
});

test.each([
  ['is no error if its component is going', true, []],
  ['is logged if its component stays', false, [[expect.any(TypeError)]]],
])('a key that can no longer be read %s', async (_, isGoing, logged) => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  const chosen = reactiveState({ post: { id: 1 } });
  const setUp = () =>
    getFamily(
      family(() => new Box(0)),
      () => chosen.post.id,
    );
  const props = { setUp, data: { user: {} } };
  const app = mount(Boundary, { target: document.createElement('div'), props });
  flushSync();
  chosen.post = null;
  flushSync();
  if (isGoing) void unmount(app);
  await tick();
  expect(log.mock.calls).toEqual(logged);
  log.mockRestore();
});

test('a listener that reads current first does not keep the change from other readers', async () => {
  const [box, heard, shown] = [new Box(0), [], []];
  const setUp = () => {
    const half = blocState(box, (count) => count >> 1);
    onBlocChange(box, () => heard.push(half.current));
    runEffect(() => void shown.push(half.current));
  };
  const props = { setUp, data: { user: {} } };
  const app = mount(Boundary, { target: document.createElement('div'), props });
  flushSync();
  for (const count of [1, 2, 3, 4]) flushSync(() => box.set(count));
  await unmount(app);
  expect([heard, shown]).toEqual([
    [0, 1, 1, 2],
    [0, 1, 2],
  ]);
});

test.each([
  ['is no error if its subscriber leaves', true, []],
  ['is reported if its subscriber stays', false, [expect.any(TypeError)]],
])("a $store's selector that throws %s", async (_, leaves, expected) => {
  const { bloc, errors } = observed(() => new Box({ a: { text: 'A' } }));
  let text;
  const props = { setUp: () => (text = blocState(bloc, ({ a }) => a.text)), data: { user: {} } };
  const app = mount(Boundary, { target: document.createElement('div'), props });
  const stop = text.subscribe(() => {});
  bloc.set({});
  if (leaves) stop();
  await new Promise((resolve) => setTimeout(resolve));
  await unmount(app);
  expect(errors).toEqual(expected);
});
