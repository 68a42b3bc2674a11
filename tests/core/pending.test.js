import { cancel, debounce, derive, pending, restartable, retry, sequential, task } from 'blocwork';
import { from, lastValueFrom, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import { Box, never, OpenBloc, observed, statesOf, tick } from '../support/blocs.js';

test('pending counts running, queued and debounced events, for all kinds or some', async () => {
  const bloc = new OpenBloc(0);
  bloc.on('save', () => tick(), { transformer: sequential() });
  bloc.on('find', () => {}, { transformer: debounce(1) });
  const saves = statesOf(pending(bloc, 'save'));
  for (const type of ['save', 'save', 'find']) bloc.add({ type });
  expect([undefined, 'find', ['find', 'save']].map((which) => pending(bloc, which).state)).toEqual([
    3, 1, 3,
  ]);
  await bloc.idle();
  expect([saves, pending(bloc).state]).toEqual([[1, 2, 1, 0], 0]);
});

test('a synchronous handler never shows, not even to a listener of its state', () => {
  const bloc = new OpenBloc(0);
  bloc.on('a', (_, emit) => (emit(1), bloc.add({ type: 'b' })));
  bloc.on('b', (_, emit) => emit(2), { transformer: sequential() });
  const counts = statesOf(pending(bloc));
  const seen = [];
  bloc.subscribe(() => seen.push(pending(bloc).state));
  bloc.add({ type: 'a' });
  expect([counts, seen]).toEqual([[], [0, 0]]);
});

test('a spinner does not flicker on a restart or a retry', async () => {
  const { bloc } = observed(() => new Box(0));
  const load = task(bloc, () => Promise.reject(new Error('offline')), {
    transformer: retry({ times: 2, delay: 1 }, restartable()),
  });
  const counts = statesOf(pending(bloc, load));
  await Promise.all([load(), load()]);
  expect(counts).toEqual([1, 0]);
});

test('an event with two handlers counts once, until both have ended', async () => {
  class Parent {}
  class Child extends Parent {}
  const bloc = new OpenBloc(0);
  bloc.on(Parent, () => tick());
  bloc.on(Child, never);
  bloc.add(new Child());
  await tick(5);
  expect(pending(bloc).state).toBe(1);
  cancel(bloc);
  expect(pending(bloc).state).toBe(0);
});

test('the same arguments give the same source, which combines with the state and ends on close', async () => {
  const box = new Box('');
  const load = task(box, async (emit) => (emit('loading'), await never()));
  expect(pending(box, [load])).toBe(pending(box, load));
  const both = derive([box, pending(box, load)], (state, count) => `${state} ${count}`);
  const shown = lastValueFrom(from(both).pipe(toArray()));
  load();
  await box.close();
  expect(await shown).toEqual(['loading 1', 'loading 0']);
});

test.each([
  ['an earlier turn', (bloc, events) => events.forEach((event) => bloc.add(event))],
  ['the same turn', (bloc, events) => bloc.add({ type: 'all', events })],
])('a handler and a when count the work of %s, also at their first look', (_, send) => {
  const bloc = new OpenBloc(0);
  const seen = [];
  const look = () => seen.push(['save', 'find', 'look'].map((kind) => pending(bloc, kind).state));
  bloc.on('all', ({ events }) => events.forEach((event) => bloc.add(event)));
  bloc.on('save', never, { transformer: sequential() });
  bloc.on('find', never, { transformer: debounce(1) });
  bloc.on('look', look, { when: look });
  send(
    bloc,
    ['save', 'save', 'find', 'look'].map((type) => ({ type })),
  );
  expect(seen).toEqual(Array(2).fill([2, 1, 0]));
});
