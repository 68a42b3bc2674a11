import { droppable, task, withOverrides } from 'blocwork';
import { devtools } from 'blocwork/devtools';
import { memoryStorage } from 'blocwork/hydrated';
import { afterEach, expect, test, vi } from 'vitest';
import { Saved } from '../hydrated/saved.js';
import { Box, OpenBloc, tick } from '../support/blocs.js';

afterEach(() => vi.unstubAllGlobals());

const blocs = (states) => ({ ...states, '@step': expect.any(String) });

/** The extension's side of the connection. As in the real one, everything crosses as JSON. */
function connect(options) {
  const monitor = { history: [], errors: [] };
  const copy = (value) => JSON.parse(JSON.stringify(value));
  vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', {
    connect: () => ({
      init(state, own) {
        monitor.history = [{ type: '@@INIT', state: copy(state) }];
        monitor.own = own;
      },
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
  expect(monitor.history.at(-1)).toEqual({
    type: 'Box#2/emit',
    state: blocs({ Box: 'a', 'Box#2': 'B' }),
  });
  await first.close();
  expect(monitor.history.at(-1)).toEqual({ type: 'Box/@closed', state: blocs({ 'Box#2': 'B' }) });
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

test('a task without a name is an action with the name of its field', async () => {
  class Cart extends Box {
    put = task(this, (emit, n) => emit(n));
    slow = task(this, (emit) => emit.delay(1000));
    named = task(this, () => {}, { name: 'own' });
  }
  const monitor = connect();
  const cart = monitor.build(() => new Cart(0));
  await Promise.all([cart.put(1), cart.named(), cart.slow(), cart.close()]);
  expect(monitor.history.slice(2, -1).map(({ type }) => type)).toEqual([
    'Cart/put',
    'Cart/own',
    'Cart/slow (cancelled)',
  ]);
});

test('an imported query, form or file is a real one', () => {
  const form = new FormData();
  form.append('photo', new File(['x'], 'a.png', { type: 'image/png' }));
  const first = connect();
  first.build(() => new Box(0)).set({ query: new URLSearchParams('a=1&a=2'), form });
  const second = connect();
  const box = second.build(() => new Box(0));
  second.dispatch({ type: 'IMPORT_STATE', nextLiftedState: { computedStates: first.history } });
  const { name, type } = box.state.form.get('photo');
  expect([String(box.state.query), name, type]).toEqual(['a=1&a=2', 'a.png', 'image/png']);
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
  expect([box.state, monitor.history]).toEqual([1, [{ type: '@@INIT', state: blocs({ Box: 1 }) }]]);
  monitor.dispatch({ type: 'RESET' });
  expect([box.state, monitor.history]).toEqual([0, [{ type: '@@INIT', state: blocs({ Box: 0 }) }]]);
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
    link: new URL('http://127.0.0.1/a?b=c'),
    pattern: /a\/b/gi,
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

test('a revert before any commit goes back to the states that the blocs began with', async () => {
  const monitor = connect();
  const storage = memoryStorage();
  const earlier = new Saved(0, { key: 'k', storage });
  earlier.set('stored');
  await earlier.close();
  const [box, saved] = monitor.build(() => [new Box(0), new Saved(0, { key: 'k', storage })]);
  box.set(1);
  saved.set('edited');
  monitor.travel('ROLLBACK', 0);
  expect([box.state, saved.state]).toEqual([0, 'stored']);
  await saved.close();
});

test.each(['COMMIT', 'RESET', 'ROLLBACK'])('a paused monitor stays paused after %s', (type) => {
  const monitor = connect();
  const box = monitor.build(() => new Box(0));
  monitor.dispatch({ type: 'PAUSE_RECORDING', status: true });
  monitor.travel(type, 0);
  box.set(1);
  expect([monitor.own.isPaused, monitor.history.length]).toEqual([true, 1]);
  monitor.dispatch({ type: 'PAUSE_RECORDING', status: false });
  box.set(2);
  expect(monitor.history.at(-1).state).toEqual(blocs({ Box: 2 }));
});

test('a jump tells apart states that look alike', () => {
  class Secret {
    #value;
    constructor(value) {
      this.#value = value;
    }
    get value() {
      return this.#value;
    }
  }
  const monitor = connect({ redact: ['password'] });
  const box = monitor.build(() => new Box(0));
  const states = [new Secret(1), new Secret(2), { password: 'a' }, { password: 'b' }];
  for (const state of states) box.set(state);
  for (const [at, state] of states.entries()) {
    monitor.travel('JUMP_TO_STATE', at - states.length);
    expect(box.state).toBe(state);
  }
});

test('a jump leaves alone a later bloc that has the name of a closed one', async () => {
  const monitor = connect();
  const closed = monitor.build(() => new Box('a'));
  closed.set('A');
  const index = monitor.history.length - 1;
  await closed.close();
  const later = monitor.build(() => new Box('b'));
  later.set('B');
  monitor.travel('JUMP_TO_ACTION', index);
  expect([later.state, monitor.errors]).toEqual(['B', []]);
});

test('a step that is no longer kept is refused, and not guessed from its text', () => {
  const monitor = connect({ maxAge: 3 });
  const box = monitor.build(() => new Box(0));
  for (let n = 1; n <= 9; n++) box.set(n);
  monitor.travel('JUMP_TO_STATE', -3);
  monitor.travel('JUMP_TO_STATE', 2);
  expect([box.state, monitor.errors]).toEqual([7, [expect.stringContaining('maxAge')]]);
});

test('skipping is refused with the reason', () => {
  const monitor = connect();
  monitor.dispatch({ type: 'TOGGLE_ACTION', id: 1 }, '{}');
  expect(monitor.errors).toEqual([expect.stringMatching(/cannot skip.*Use Jump/)]);
});

const rowsOf = (count) => Array.from({ length: count }, (_, id) => ({ id, done: false }));

test('a large state is sent when it changes, and only its new rows are read', () => {
  let reads = 0;
  const monitor = connect({ redact: (_, value) => (reads++, value) });
  const [list, other] = monitor.build(() => [new Box(rowsOf(5000)), new Box(0)]);
  other.set(1);
  expect(JSON.stringify(monitor.history.at(-1)).length).toBeLessThan(1000);
  reads = 0;
  list.set(list.state.with(4000, { id: 4000, done: true }));
  expect(reads).toBeLessThan(100);
  expect(monitor.history.at(-1)).toMatchObject({
    state: { Box: list.state },
    changes: [{ path: 'state[4000].done', before: 'false', after: 'true' }],
  });
});

test('an export holds a large state in full, however long ago it changed', () => {
  const before = connect({ maxAge: 10 });
  const [list, other] = before.build(() => [new Box(rowsOf(5000)), new Box(0)]);
  for (let n = 1; n <= 25; n++) {
    other.set(n);
    const after = connect();
    const [restored] = after.build(() => [new Box([]), new Box(0)]);
    const nextLiftedState = { computedStates: before.history.slice(-10) };
    after.dispatch({ type: 'IMPORT_STATE', nextLiftedState });
    expect([restored.state.length, after.errors]).toEqual([list.state.length, []]);
  }
});

test('a Map that was changed in place is shown as it is now', () => {
  const monitor = connect();
  const byId = new Map();
  const inner = { byId };
  const box = monitor.build(() => withOverrides({ freeze: false }, () => new Box({ inner })));
  box.set({ inner, n: 1 });
  byId.set('a', 1);
  box.set({ inner, n: 2 });
  expect(monitor.history.at(-1).state.Box.inner.byId.value).toEqual([['a', 1]]);
});
