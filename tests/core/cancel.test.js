import { cancel, debounce, restartable, sequential, task } from 'blocwork';
import { describe, expect, test, vi } from 'vitest';
import { Box, never, OpenBloc, observed, statusesOf, tick } from '../support/blocs.js';

/** A bloc whose `save` events queue and never end, and whose `find` events are debounced. */
function busy(options = {}) {
  const { bloc, errors } = observed(() => new OpenBloc(''));
  const started = [];
  const handler = ({ id }) => (started.push(id), never());
  bloc.on('save', handler, { transformer: sequential(), ...options });
  bloc.on('find', handler, { transformer: debounce(5) });
  const saves = [1, 2, 3].map((id) => bloc.process({ type: 'save', id }));
  return { bloc, errors, started, saves };
}

describe('cancel', () => {
  test('ends running, queued and debounced work, starts none of it, and leaves the bloc open', async () => {
    const { bloc, started, saves } = busy();
    const find = bloc.process({ type: 'find', id: 4 });
    cancel(bloc);
    expect(await statusesOf([...saves, find])).toEqual([
      'cancelled',
      'dropped',
      'dropped',
      'dropped',
    ]);
    await tick(10);
    bloc.add({ type: 'save', id: 5 });
    expect(started).toEqual([1, 5]);
  });

  test('with a test ends only those events, and the queue moves on', async () => {
    const { bloc, started, saves } = busy();
    cancel(bloc, ['save'], ({ id }) => id < 3);
    expect([await statusesOf(saves.slice(0, 2)), started]).toEqual([
      ['cancelled', 'dropped'],
      [1, 3],
    ]);
  });

  test('picks one kind out of a shared handler, a class with its children, or a task', async () => {
    class Parent {}
    class Child extends Parent {}
    const bloc = new OpenBloc(0);
    bloc.on(['a', 'b'], () => tick());
    bloc.on(Parent, () => tick());
    const [load, other] = [task(bloc, () => tick()), task(bloc, () => tick())];
    const results = [
      ...[{ type: 'a' }, { type: 'b' }, new Child()].map((event) => bloc.process(event)),
      load(),
      other(),
    ];
    cancel(bloc, ['a', Parent, load]);
    expect(await statusesOf(results)).toEqual([
      'cancelled',
      'done',
      'cancelled',
      'cancelled',
      'done',
    ]);
  });

  test('spares the handler that calls it, and drops what that added before but not after', async () => {
    const { bloc, started } = busy();
    bloc.on('logout', (_, emit) => {
      bloc.add({ type: 'save', id: 'before' });
      cancel(bloc);
      bloc.add({ type: 'save', id: 'after' });
      emit('logged out');
    });
    expect(await bloc.process({ type: 'logout' })).toEqual({ status: 'done', state: 'logged out' });
    expect(started).toEqual([1, 'after']);
  });

  test('from a listener also ends the handler that emitted', async () => {
    const box = new Box(0);
    box.subscribe(() => cancel(box));
    expect(await task(box, (emit) => (emit(1), emit(2)))()).toEqual({
      status: 'cancelled',
      state: 1,
    });
  });

  test('reports a test that throws, and asks about the other events', async () => {
    const { bloc, errors, saves } = busy();
    cancel(bloc, 'save', ({ id }) => id === 3 || JSON.parse('{'));
    expect([(await saves[2]).status, errors.length]).toEqual(['dropped', 2]);
  });
});

describe('cancelOn', () => {
  test('cancels before the kind’s own handler runs', async () => {
    const { bloc, started, saves } = busy({ cancelOn: ['reset', 'logout'] });
    const order = [];
    bloc.onDone = ({ type }) => order.push(type);
    bloc.on('logout', () => void order.push('handler'));
    bloc.add({ type: 'logout' });
    expect(order).toEqual(['save', 'save', 'save', 'handler', 'logout']);
    expect([await statusesOf(saves), started]).toEqual([['cancelled', 'dropped', 'dropped'], [1]]);
  });

  test('takes a class, which needs no handler', async () => {
    class Reset {}
    const { bloc, saves } = busy({ cancelOn: Reset });
    expect(await statusesOf([bloc.process(new (class extends Reset {})()), saves[0]])).toEqual([
      'done',
      'cancelled',
    ]);
    expect(() => bloc.add({ type: 'other' })).toThrow(/no handler/);
  });

  test('counts for a handler that is registered after the kind has first come', async () => {
    const bloc = new OpenBloc(0);
    bloc.on('stop', () => {});
    bloc.add({ type: 'stop' });
    bloc.on('go', never, { cancelOn: 'stop' });
    expect(await statusesOf(['go', 'stop'].map((type) => bloc.process({ type })))).toEqual([
      'cancelled',
      'done',
    ]);
  });
});

describe('when', () => {
  test('is asked when the handler would start, with the state of that moment', async () => {
    const bloc = new OpenBloc(0);
    const when = vi.fn((state) => state < 2);
    bloc.on('up', async (_, emit) => (await tick(), emit(bloc.state + 1)), {
      transformer: sequential(),
      when,
    });
    const results = [1, 2, 3].map((n) => bloc.process({ type: 'up', n }));
    expect(await statusesOf(results)).toEqual(['done', 'done', 'dropped']);
    expect(when.mock.calls.map(([state, { n }]) => [state, n])).toEqual([
      [0, 1],
      [1, 2],
      [2, 3],
    ]);
  });

  test('that throws, or is async, fails its event and cancels nothing', async () => {
    const { bloc, errors } = observed(() => new OpenBloc(0));
    bloc.on('go', () => tick(), { transformer: restartable(), when: (_, { ask }) => ask() });
    const asks = [() => true, () => JSON.parse('{'), async () => true];
    expect(await statusesOf(asks.map((ask) => bloc.process({ type: 'go', ask })))).toEqual([
      'done',
      'failed',
      'failed',
    ]);
    expect(errors[1].message).toMatch(/must answer at once/);
  });
});

test('a handler that cancels everything spares the other handlers of its own event', async () => {
  class Session {}
  class LoggedOut extends Session {}
  const { bloc, saves } = busy();
  const ran = [];
  bloc.on(LoggedOut, () => (cancel(bloc), ran.push('logout')));
  bloc.on(Session, () => ran.push('session'));
  expect((await bloc.process(new LoggedOut())).status).toBe('done');
  expect([ran, await statusesOf(saves)]).toEqual([
    ['logout', 'session'],
    ['cancelled', 'dropped', 'dropped'],
  ]);
});
