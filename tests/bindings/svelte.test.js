import { flushSync, mount, tick, unmount } from 'svelte';
import { expect, test, vi } from 'vitest';
import { Box, observed } from '../support/blocs.js';
import { reactiveState } from './reactive-state.svelte.js';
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
