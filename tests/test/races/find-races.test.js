import { concurrent, debounce, droppable, restartable } from 'blocwork';
import { findRaces, RaceError } from 'blocwork/test';
import { expect, test } from 'vitest';
import { OpenBloc } from '../../support/blocs.js';

const search = (transformer, seed) => ({
  seed,
  build(defer) {
    const find = defer('find', (query) => `hits for ${query}`);
    const bloc = new OpenBloc('');
    bloc.on('typed', async ({ query }, emit) => emit(await find(query, emit.signal)), {
      transformer,
    });
    return bloc;
  },
  events: ['b', 'be', 'ber', 'berl', 'berli'].map((query) => ({ type: 'typed', query })),
  invariant: (state, { events, settled }) =>
    !settled || state === `hits for ${events.at(-1).query}`,
});

const checkout = (transformer, seed) => ({
  seed,
  build(defer) {
    const charge = defer('charge', () => 'receipt');
    const bloc = new OpenBloc('open');
    const submit = async (_, emit) => {
      if (bloc.state === 'paid') return;
      await charge(20);
      emit('paid');
    };
    bloc.on('submitted', submit, { transformer });
    return bloc;
  },
  events: Array(4).fill({ type: 'submitted' }),
  invariant: (_, { calls }) => expect(calls.length).toBeLessThan(2),
});

const raceIn = (options) =>
  findRaces(options).then(
    () => expect.unreachable(),
    (error) => error,
  );

test.each([1, 2, 3, 4, 5])(
  'seed %i finds the stale answer and the double charge with two events',
  async (seed) => {
    for (const options of [
      search(concurrent(), seed),
      search(debounce(60_000), seed),
      checkout(concurrent(), seed),
    ]) {
      const race = await raceIn(options);
      expect(race).toBeInstanceOf(RaceError);
      expect(race.events).toHaveLength(2);
    }
  },
);

test('restartable and droppable pass', async () => {
  for (const options of [
    search(restartable(), 1),
    search(debounce(60_000, restartable()), 1),
    checkout(droppable(), 1),
  ]) {
    await expect(findRaces(options)).resolves.toBeUndefined();
  }
});

test('the report reads as a story, and its seed replays it', async () => {
  const options = search(concurrent());
  options.events.length = 2;
  const race = await raceIn(options);
  expect(race.story).toEqual([
    'event { type: "typed", query: "b" } is added',
    'call 1, find("b"), starts',
    'event { type: "typed", query: "be" } is added',
    'call 2, find("be"), starts',
    'call 2, find("be"), answers "hits for be"',
    'state becomes "hits for be"',
    'call 1, find("b"), answers "hits for b"',
    'state becomes "hits for b"',
    'the invariant breaks on state "hits for b"',
  ]);
  expect((await raceIn({ ...options, seed: race.seed })).message).toBe(race.message);
});

test('a throwing build, an unknown event, an async invariant or no events cannot pass', async () => {
  const options = search(restartable(), 1);
  await expect(findRaces({ ...options, build: () => JSON.parse('{') })).rejects.toThrow(
    SyntaxError,
  );
  await expect(findRaces({ ...options, events: [{ type: 'other' }] })).rejects.toThrow(
    /no handler/,
  );
  await expect(findRaces({ ...options, invariant: async () => true })).rejects.toThrow(
    /synchronous/,
  );
  await expect(findRaces({ ...options, events: [] })).rejects.toThrow(/at least one event/);
});
