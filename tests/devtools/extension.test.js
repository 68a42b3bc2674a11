import { droppable, withOverrides } from 'blocwork';
import { devtools } from 'blocwork/devtools';
import { memoryStorage } from 'blocwork/hydrated';
import { afterEach, expect, test, vi } from 'vitest';
import { Saved } from '../hydrated/saved.js';
import { Box, OpenBloc, tick } from '../support/blocs.js';

afterEach(() => vi.unstubAllGlobals());

/** The extension's side of the connection. As in the real one, everything crosses as JSON. */
function connect(options) {
  const monitor = { history: [], errors: [] };
  const copy = (value) => JSON.parse(JSON.stringify(value));
  vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', {
    connect: () => ({
      init: (state) => (monitor.history = [{ type: '@@INIT', state: copy(state) }]),
      send: (action, state) =>
        action ? monitor.history.push(copy({ ...action, state })) : (monitor.imported = state),
      subscribe: (listener) =>
        (monitor.dispatch = (payload, state) => listener({ type: 'DISPATCH', payload, state })),
      error: (message) => monitor.errors.push(message),
    }),
  });
  const observer = devtools(options);
  monitor.build = (build) => withOverrides({ observer }, build);
  monitor.travel = (type, index) =>
    monitor.dispatch({ type }, JSON.stringify(monitor.history.at(index).state));
  return monitor;
}

test('without the extension it does nothing', () => {
  expect(devtools()).toEqual({});
});

test('all open blocs are one tree, with two instances of a class apart', async () => {
  const monitor = connect();
  const [first, second] = monitor.build(() => [new Box('a'), new Box('b')]);
  second.set('B');
  expect(monitor.history.at(-1)).toEqual({ type: 'Box#2/emit', state: { Box: 'a', 'Box#2': 'B' } });
  await first.close();
  expect(monitor.history.at(-1)).toEqual({ type: 'Box/@closed', state: { 'Box#2': 'B' } });
});

test('events are actions, also those that change nothing or are dropped', async () => {
  const monitor = connect({ redact: ['password'] });
  const bloc = monitor.build(() => new OpenBloc(0));
  bloc.on('login', async (_, emit) => (await tick(), emit(1)), { transformer: droppable() });
  bloc.on('ping', () => {});
  for (const type of ['login', 'login', 'ping']) bloc.add({ type, password: 'secret' });
  await bloc.idle();
  const types = monitor.history.map((action) => action.type.replace('OpenBloc/', ''));
  expect(types).toEqual(['@@INIT', '@created', 'login (dropped)', 'ping', 'login']);
  expect(monitor.history.at(-1).event).toEqual({ type: 'login', password: '[redacted]' });
});

test('a jump restores the very same state, stores nothing, sends no effect and no action', async () => {
  const monitor = connect();
  const storage = memoryStorage();
  const [saved, follower] = monitor.build(() => [new Saved(0, { key: 'k', storage }), new Box(0)]);
  saved.subscribe(() => (follower.send('toast'), follower.set(follower.state + 1)));
  const early = new Map([[1n, new Date(0)]]);
  saved.set(early);
  const index = monitor.history.length - 1;
  saved.set('late');
  const effects = [];
  follower.onEffect((effect) => effects.push(effect));
  const { length } = monitor.history;
  monitor.travel('JUMP_TO_ACTION', index);
  expect(saved.state).toBe(early);
  expect([follower.state, effects.length, monitor.history.length]).toEqual([1, 2, length]);
  await saved.close();
  expect(storage.getItem('k')).toContain('late');
});

test('commit, rollback and reset start a new history', () => {
  const monitor = connect();
  const box = monitor.build(() => new Box(0));
  box.set(1);
  monitor.dispatch({ type: 'COMMIT' });
  box.set(2);
  monitor.travel('ROLLBACK', 0);
  expect([box.state, monitor.history]).toEqual([1, [{ type: '@@INIT', state: { Box: 1 } }]]);
  monitor.dispatch({ type: 'RESET' });
  expect([box.state, monitor.history]).toEqual([0, [{ type: '@@INIT', state: { Box: 0 } }]]);
});

test('an exported history imports into a new run, with rich values and classes', () => {
  class Money {
    constructor(cents) {
      this.cents = cents;
    }
  }
  const state = {
    price: new Money(5n),
    tags: new Set([new Date(1)]),
    byId: new Map([[1, NaN]]),
    none: undefined,
    $type: 'own',
  };
  const before = connect();
  before.build(() => new Box(0)).set(state);
  const nextLiftedState = {
    computedStates: before.history,
    currentStateIndex: before.history.length - 1,
  };
  const after = connect();
  const box = after.build(() => new Box(0));
  box.set(new Money(0n));
  after.dispatch({ type: 'IMPORT_STATE', nextLiftedState });
  expect(box.state).toStrictEqual(state);
  expect(after.imported).toBe(nextLiftedState);
});

test('a message that cannot be applied changes nothing and is shown in the monitor', () => {
  const monitor = connect();
  const box = monitor.build(() => new Box(0));
  monitor.dispatch({ type: 'JUMP_TO_STATE' }, '{"Box":');
  monitor.dispatch({ type: 'IMPORT_STATE', nextLiftedState: { computedStates: [] } });
  expect([box.state, monitor.errors.length]).toEqual([0, 2]);
});
