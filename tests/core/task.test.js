import { perKey, restartable, sequential, task, withOverrides } from 'blocwork';
import { expect, test, vi } from 'vitest';
import { Box, never, OpenBloc, observed, statesOf, statusesOf, tick } from '../support/blocs.js';

test('a task emits, gets its arguments and tells how it ended', async () => {
  const box = new Box(0);
  const add = task(box, async (emit, a, b) => (emit(a), await tick(), emit(a + b)));
  const states = statesOf(box);
  const result = add(1, 2);
  expect(states).toEqual([1]);
  expect([await result, states]).toEqual([{ status: 'done', state: 3 }, [1, 3]]);
});

test('a task that throws resolves as failed, and is reported once', async () => {
  const { bloc, errors } = observed(() => new Box(0));
  const error = new Error('offline');
  const result = await task(bloc, () => Promise.reject(error))();
  expect([result, errors]).toEqual([{ status: 'failed', state: 0, error }, [error]]);
});

test('a task may be an async generator', async () => {
  const box = new Box(0);
  const states = statesOf(box);
  await task(box, async function* (_emit, to) {
    for (let n = 1; n <= to; n++) yield n;
  })(3);
  expect(states).toEqual([1, 2, 3]);
});

test('observers hear a call as an event with its name, and a Bloc’s own hooks do not', async () => {
  const heard = [];
  const note = (hook) => (_, detail) => heard.push([hook, detail]);
  const observer = Object.fromEntries(
    ['onEvent', 'onTransition', 'onDone'].map((hook) => [hook, note(hook)]),
  );
  const bloc = withOverrides({ observer }, () => new OpenBloc(0));
  const own = (bloc.onEvent = bloc.onTransition = bloc.onDone = vi.fn());
  await task(bloc, (emit, n) => emit(n), { name: 'set' })(7);
  await task(bloc, () => {})();
  const event = { type: 'set', args: [7] };
  expect(heard).toEqual([
    ['onEvent', event],
    ['onTransition', { currentState: 0, event, nextState: 7 }],
    ['onDone', event],
    ['onEvent', { type: 'task', args: [] }],
    ['onDone', { type: 'task', args: [] }],
  ]);
  expect(own).not.toHaveBeenCalled();
});

test('each task has its own queue, under the configured transformer if it names none', async () => {
  const box = withOverrides({ transformer: restartable() }, () => new Box(0));
  const [a, b] = [task(box, () => tick()), task(box, () => tick())];
  const queued = task(box, () => tick(), {
    transformer: perKey(({ args: [id] }) => id, sequential()),
  });
  expect(await statusesOf([a(), b(), a(), queued(1), queued(1)])).toEqual([
    'cancelled',
    'done',
    'done',
    'done',
    'done',
  ]);
});

test('closing cancels a task, and a later call is dropped and told to the observer', async () => {
  const { bloc, ignored } = observed(() => new Box(0));
  let signal;
  const load = task(bloc, (emit) => ((signal = emit.signal), never()));
  const running = load();
  await bloc.close();
  expect([await statusesOf([running, load(1)]), signal.aborted]).toEqual([
    ['cancelled', 'dropped'],
    true,
  ]);
  expect(ignored).toEqual([{ kind: 'add', value: { type: 'task', args: [1] } }]);
});

test('a call from a listener waits until every listener has seen the state', () => {
  const box = new Box(0);
  const order = [];
  const set = task(box, (emit) => (order.push('task'), emit(2)));
  box.subscribe((state) => state === 1 && set());
  box.subscribe((state) => order.push(state));
  box.set(1);
  expect(order).toEqual([1, 'task', 2]);
});

test('a subclass keeps methods that are named as the new functions are', async () => {
  const names = ['task', 'cancel', 'pending', 'retry', 'when', 'update', 'family', 'wait'];
  for (const name of names) expect(name in new OpenBloc(0) || name in new Box(0)).toBe(false);
});
