// @vitest-environment jsdom
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { codeOf } from './page-code.js';

const { createSearchStore, typed, SearchBloc } = await codeOf('from-redux');
const { useCity, CityCubit } = await codeOf('from-zustand');
beforeEach(() => void vi.useFakeTimers());
afterEach(() => (vi.unstubAllGlobals(), void vi.useRealTimers()));

const after = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));

test('the Redux store and the Bloc go through the same states', async () => {
  const find = (query) =>
    query === 'bad'
      ? Promise.reject(new Error(query))
      : after(query === 'slow' ? 2000 : 10, [query]);
  const [store, bloc] = [createSearchStore(find), new SearchBloc(find)];
  const [theirs, ours] = [[], []];
  store.subscribe(() => theirs.push(store.getState()));
  bloc.subscribe((state) => ours.push(state));
  for (const [query, pause] of [
    ['s', 100],
    ['slow', 400],
    ['quick', 3000],
    ['bad', 400],
  ]) {
    store.dispatch(typed(query));
    bloc.add({ type: 'typed', query });
    await vi.advanceTimersByTimeAsync(pause);
  }
  expect(ours).toEqual(theirs);
  expect(ours.at(-1)).toEqual({ query: 'bad', hits: ['quick'], hasFailed: true });
});

test('the zustand store and the Cubit settle the race alike, and the Cubit adopts the entry', async () => {
  vi.stubGlobal('fetch', (url) =>
    url.endsWith('Oslo') ? after(2000, { json: () => 1 }) : after(10, { json: () => 25 }),
  );
  const race = (load) => (load('Oslo'), load('Rome'), vi.advanceTimersByTimeAsync(3000));
  await race(useCity.getState().load);
  expect(useCity.getState()).toMatchObject({ city: 'Rome', degrees: 25 });

  const cubit = new CityCubit();
  expect(cubit.state).toEqual({ city: 'Rome', degrees: null });
  await race(cubit.load);
  expect(cubit.state).toEqual({ city: 'Rome', degrees: 25 });
  await cubit.close();
});
