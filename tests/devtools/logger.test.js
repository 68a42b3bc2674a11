import { withOverrides } from 'blocwork';
import { logger } from 'blocwork/devtools';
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
