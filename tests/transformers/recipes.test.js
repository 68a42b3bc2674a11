import { debounce, droppable, perKey, sequential, throttle } from 'blocwork';
import { expect, test } from 'vitest';
import { OpenBloc, observed, statusesOf, tick } from '../support/blocs.js';

test('each on that uses one transformer value gets its own queue', async () => {
  const transformer = droppable();
  const bloc = new OpenBloc(0);
  for (const kind of ['a', 'b']) bloc.on(kind, () => tick(), { transformer });
  const results = ['a', 'b', 'a'].map((type) => bloc.process({ type }));
  expect(await statusesOf(results)).toEqual(['done', 'done', 'dropped']);
});

test('a custom transformer can fail a job, also one that waits in an inner queue', async () => {
  const timeout = (ms, inner) => (lane) => {
    const accept = inner(lane);
    return (job) => {
      const timer = setTimeout(() => job.fail('too slow'), job.event.limit ?? ms);
      job.onSettled(() => clearTimeout(timer));
      accept(job);
    };
  };
  const { bloc, errors } = observed(() => new OpenBloc(''));
  const handler = async (event, emit) => (await tick(event.ms), emit(bloc.state + event.ms));
  bloc.on('go', handler, { transformer: timeout(5000, sequential()) });
  const events = [{ ms: 20 }, { ms: 5, limit: 1 }, { ms: 0 }];
  const results = events.map((event) => bloc.process({ type: 'go', ...event }));
  expect(await statusesOf(results)).toEqual(['done', 'failed', 'done']);
  expect([bloc.state, errors]).toEqual(['200', ['too slow']]);
});

test.each([
  ['at once', (inner) => inner],
  ['after a debounce', (inner) => debounce(1, inner)],
])('a keyOf that throws %s fails only its event', async (_name, wrap) => {
  const { bloc } = observed(() => new OpenBloc(0));
  bloc.on('go', () => {}, { transformer: wrap(perKey((event) => event.item.id, sequential())) });
  expect((await bloc.process({ type: 'go' })).status).toBe('failed');
  expect((await bloc.process({ type: 'go', item: { id: 1 } })).status).toBe('done');
});

test('perKey frees a lane when it is idle', async () => {
  let open = 0;
  const counted = (lane) => (open++, lane.onClose(() => open--), sequential()(lane));
  const bloc = new OpenBloc(0);
  bloc.on('go', () => tick(), { transformer: perKey((event) => event.id, counted) });
  for (const id of [1, 2, 1]) bloc.add({ type: 'go', id });
  expect(open).toBe(2);
  await bloc.idle();
  expect(open).toBe(0);
});

test.each([-1, NaN, Infinity, '300', undefined])(
  'a duration of %s is refused with the fix',
  (ms) => {
    expect(() => debounce(ms)).toThrow(/such as debounce\(300\)/);
    expect(() => throttle(ms)).toThrow(/such as throttle\(300\)/);
  },
);
