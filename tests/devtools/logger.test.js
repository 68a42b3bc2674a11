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
