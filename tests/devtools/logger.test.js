import { task, withOverrides } from 'blocwork';
import { logger, recorder } from 'blocwork/devtools';
import { expect, test, vi } from 'vitest';
import { Box, OpenBloc } from '../support/blocs.js';

function logged(options, build) {
  const lines = [];
  const bloc = withOverrides(
    { observer: logger({ ...options, log: (line) => lines.push(line) }) },
    build,
  );
  return { bloc, lines };
}

test('a change is logged as a diff', () => {
  const { bloc, lines } = logged({}, () => new Box({ user: { name: 'a', age: 1 }, tags: [] }));
  bloc.set({ user: { name: 'b', age: 1 }, tags: ['x'] });
  expect(lines).toEqual([
    '[Box] created',
    '[Box] state.user.name: "a" → "b"\n  state.tags[0]: (none) → "x"',
  ]);
});

const LONG = 'lorem ipsum '.repeat(25);
const bytes = (last) => Uint8Array.from({ length: 100 }, (_, at) => (at === 99 ? last : 0));

test.each([
  ['a query', (n) => new URLSearchParams({ a: n }), 'state.a: "1" → "2"'],
  ['headers', (n) => new Headers({ a: n }), 'state.a: "1" → "2"'],
  ['a file', (n) => new File([], `${n}.txt`, { lastModified: 0 }), 'state.name: "1.txt" → "2.txt"'],
  ['a typed array', (n) => new Int8Array([0, n]), 'state: Int8Array(0, 1) → Int8Array(0, 2)'],
  ['a buffer', (n) => bytes(n).buffer, 'from 98, 0, 1) → ArrayBuffer(100 items, from 98, 0, 2)'],
  ['a long text', (n) => LONG + n, 'state: …"m ipsum lorem ipsum 1" → …"m ipsum lorem ipsum 2"'],
  ['a long URL', (n) => new URL(`http://127.0.0.1/${'a'.repeat(300)}${n}`), 'a1" → …"a'],
])('the diff shows what changed in %s', (_name, make, expected) => {
  const { bloc, lines } = logged({}, () => new Box(make(1)));
  bloc.set(make(2));
  expect(lines.at(-1)).toContain(expected);
  if (typeof bloc.state === 'string') return;
  bloc.set({ same: make(2) });
  bloc.set({ same: make(2), n: 1 });
  expect(lines.at(-1)).toBe('[Box] state.n: (none) → 1');
});

test('a task without a name goes by its field, in the log and in a recording', async () => {
  class Cart extends Box {
    put = task(this, (emit, n) => emit(n));
    slow = task(this, (emit) => emit.delay(1000));
  }
  const play = (cart) => (cart.put(1), cart.slow(), cart.close());
  const { bloc, lines } = logged({}, () => new Cart(0));
  await play(bloc);
  expect(lines.slice(1, -1)).toEqual([
    '[Cart] event { type: "put", args: [1] }',
    '[Cart] state: 0 → 1',
    '[Cart] event { type: "slow", args: [] }',
    '[Cart] cancelled { type: "slow", args: [] }',
  ]);
  const observer = recorder();
  await play(withOverrides({ observer }, () => new Cart(0)));
  expect(observer.toMermaid()).toContain('B1--xView: cancelled { type: "slow", args: [] }');
});

test('an event that only looks like a call to a task is logged as it is', () => {
  const { bloc, lines } = logged({}, () => new OpenBloc(0));
  bloc.on('go', () => {}, { cancelOn: 'task' });
  bloc.add({ type: 'task', args: [] });
  expect(lines.at(-1)).toBe('[OpenBloc] event { type: "task", args: [] }');
});

test.each([
  ['a list', ['password']],
  ['a hook', (key, value) => (key === 'password' ? '***' : value)],
])(
  '%s hides a field in events, states, effects, errors and ignored calls',
  async (_name, redact) => {
    const secret = {
      form: new Map([['password', 'hunter2']]),
      list: [{ password: 'hunter2' }],
      name: 'visible',
    };
    const { bloc, lines } = logged({ redact }, () => new OpenBloc({}));
    bloc.on('go', (_, emit) => {
      emit(secret);
      bloc.effect(secret);
      throw Object.assign(new Error('denied'), secret);
    });
    bloc.add({ type: 'go', ...secret });
    await bloc.close();
    bloc.add({ type: 'go', ...secret });
    expect(lines.filter((line) => line.includes('visible'))).toHaveLength(6);
    expect(lines.join()).not.toContain('hunter2');
  },
);

test('text is never taken as a console format or a new line', () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  withOverrides({ observer: logger() }, () => new Box('')).set('%c\n[Other] forged');
  expect(log).toHaveBeenLastCalledWith('%s', '[Box] state: "" → "%c\\n[Other] forged"');
  log.mockRestore();
});

test.each([
  ['a row removed from the front', (rows) => [rows, rows.slice(1)], 'state[0]: { id: 0 } → (none)'],
  ['a Map', () => [new Map([['a', 1]]), new Map([['a', 2]])], 'state[a]: 1 → 2'],
  ['a Set', () => [new Set([1]), new Set([1, 2])], 'state: (none) → 2'],
  [
    'a URL with secrets',
    () => [0, new URL('http://me:hunter2@127.0.0.1/?password=hunter2&q=1')],
    'state: 0 → URL(http://me:[redacted]@127.0.0.1/?password=[redacted]&q=1)',
  ],
  [
    'a getter that throws',
    () => [0, Object.defineProperty({}, 'a', { enumerable: true, get: () => null.a })],
    'state: 0 → { a: "[unreadable]" }',
  ],
])('the diff of %s is one line', (_name, states, line) => {
  const [before, after] = states(Array.from({ length: 100 }, (_, id) => ({ id })));
  const { bloc, lines } = logged({ redact: ['password'] }, () => new Box(before));
  bloc.set(after);
  expect(lines.at(-1)).toBe(`[Box] ${line}`);
});
