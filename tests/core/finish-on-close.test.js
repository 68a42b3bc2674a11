import { debounce, sequential, task, throttle, timeout, withOverrides } from 'blocwork';
import { hydrate, memoryStorage } from 'blocwork/hydrated';
import { afterEach, expect, test, vi } from 'vitest';
import { load } from '../hydrated/saved.js';
import {
  Box,
  deferred,
  never,
  OpenBloc,
  observed,
  statesOf,
  statusesOf,
  tick,
} from '../support/blocs.js';

afterEach(() => vi.restoreAllMocks());

const HOUR_MS = 3_600_000;

test('close fires a debounce, waits for that work alone, and only then ends the bloc', async () => {
  const order = [];
  const observer = {
    onClose: () => order.push('onClose'),
    onIgnored: (_, { kind }) => order.push(kind),
  };
  const box = withOverrides({ observer }, () => new Box('draft'));
  const answer = deferred();
  const save = task(
    box,
    async (emit, text) => (await answer.promise, emit(text), emit.effect('saved')),
    {
      transformer: debounce(HOUR_MS),
      finishOnClose: true,
    },
  );
  const results = [save('a'), save('b'), task(box, never)()];
  box.subscribe((state) => order.push(state));
  box.onEffect((effect) => order.push(effect));
  box.signal.addEventListener('abort', () => order.push('abort'));
  const closed = box.close().then(() => order.push('resolved'));
  results.push(save('c'));
  box.set('own emit');
  await tick();
  expect([box.isClosed, order]).toEqual([true, ['add', 'emit']]);
  answer.resolve();
  await Promise.all([closed, box.close()]);
  expect(order.slice(2)).toEqual(['b', 'saved', 'abort', 'onClose', 'resolved']);
  expect(await statusesOf(results)).toEqual(['dropped', 'done', 'cancelled', 'dropped']);
});

test('the state that finishing work emits is stored before close resolves', async () => {
  const [box, storage] = [new Box('draft'), memoryStorage()];
  hydrate(box, { key: 'k', storage });
  const options = { transformer: debounce(HOUR_MS), finishOnClose: true };
  task(box, async (emit) => (await tick(), emit('saved')), options)();
  await box.close();
  expect((await load(storage)).state).toBe('saved');
});

test('an event that was added just before a handler closed the bloc still finishes', async () => {
  const bloc = new OpenBloc('');
  const states = statesOf(bloc);
  bloc.on('save', (_, emit) => emit('saved'), {
    transformer: debounce(HOUR_MS),
    finishOnClose: true,
  });
  bloc.on('other', (_, emit) => emit('other'));
  bloc.on('leave', () => {
    for (const type of ['other', 'save']) bloc.add({ type });
    bloc.close();
  });
  bloc.add({ type: 'leave' });
  await bloc.close();
  expect(states).toEqual(['saved']);
});

test('a timeout ends finishing work that hangs', async () => {
  const { bloc, errors } = observed(() => new OpenBloc(0));
  bloc.on('save', never, { transformer: timeout(5), finishOnClose: true });
  bloc.add({ type: 'save' });
  await bloc.close();
  expect(errors).toMatchObject([{ name: 'TimeoutError' }]);
});

test('with nothing to finish, the bloc ends at once', () => {
  const bloc = new OpenBloc(0);
  bloc.on('save', never, { finishOnClose: true });
  bloc.close();
  expect(bloc.signal.aborted).toBe(true);
});

test.each([
  [undefined, 1],
  [false, 0],
])(
  'with finishOnClose %s, dropping waiting events warns %i times',
  async (finishOnClose, times) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    class Draft extends OpenBloc {}
    for (const bloc of [new Draft(0), new Draft(0)]) {
      bloc.on('save', never, { transformer: sequential(), finishOnClose });
      for (let n = 0; n < 3; n++) bloc.add({ type: 'save' });
      await bloc.close();
    }
    expect(warn.mock.calls).toEqual(
      Array(times).fill([expect.stringMatching(/Draft .* 'save' .*finishOnClose: true/)]),
    );
  },
);

test('close resolves when a transformer passes work on to a throttle only afterwards', async () => {
  const held = [];
  const later = (inner) => (lane) => {
    const accept = inner(lane);
    return (job) => held.push(() => accept(job));
  };
  const box = new Box('');
  const transformer = later(throttle(HOUR_MS, sequential(), { trailing: true }));
  const save = task(box, (emit, text) => emit(text), { transformer, finishOnClose: true });
  const results = [save('a'), save('b')];
  const closed = box.close();
  for (const pass of held) pass();
  await closed;
  expect([await statusesOf(results), box.state]).toEqual([['done', 'done'], 'b']);
});

test('finishing work that calls more work is told that it was refused', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const box = new Box('');
  const upload = task(box, (emit) => emit('uploaded'), { name: 'upload', finishOnClose: true });
  const saved = task(box, async () => (await tick(), upload()), { finishOnClose: true })();
  await Promise.all([box.close(), saved]);
  expect(box.state).toBe('');
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/'upload' was refused/)]]);
});
