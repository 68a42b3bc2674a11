import { beforeAll, expect, test } from 'vitest';
import { bin, project } from './project.js';

let app;
beforeAll(() => void (app = project({ linked: ['vitest'] })));

const suite = (setUp, fake, real, matcher) => `
  import { Bloc, debounce } from 'blocwork';
  import { blocTest, setTestRunner } from 'blocwork/test';
  ${setUp}
  const options = (ms) => ({
    build() {
      const bloc = new (class extends Bloc {})({ word: '' });
      bloc.on('typed', ({ word }, emit) => emit({ word }), { transformer: debounce(ms) });
      return bloc;
    },
    act: (bloc) => ['a', 'actual'].forEach((word) => bloc.add({ type: 'typed', word })),
  });
  blocTest('real timers', { ...options(10), expect: [{ word: ${matcher} }] });
  blocTest('fake timers', { ...options(10_000), setUp: () => ${fake}, tearDown: () => ${real}, expect: [{ word: 'actual' }] });
  blocTest('must fail', { ...options(10), expect: [{ word: 'wanted' }] });`;

const anyString = 'expect.any(String)';
const vitest = (setUp) => suite(setUp, 'vi.useFakeTimers()', 'vi.useRealTimers()', anyString);

test.each([
  ['Vitest with globals', vitest(''), [bin('vitest'), 'run', '--globals'], /1 failed \| 2 passed/],
  [
    'Vitest without globals',
    vitest(`import { expect, vi } from 'vitest'; setTestRunner(await import('vitest'));`),
    [bin('vitest'), 'run'],
    /1 failed \| 2 passed/,
  ],
  [
    'Vitest without globals or any set-up',
    vitest(`import { expect, vi } from 'vitest';`),
    [bin('vitest'), 'run'],
    /1 failed \| 2 passed/,
  ],
  [
    'node:test',
    suite(
      `import { mock } from 'node:test';`,
      `mock.timers.enable({ apis: ['setTimeout'] })`,
      'mock.timers.reset()',
      `'actual'`,
    ),
    ['--test', '--test-reporter=spec', 'bloc.test.js'],
    /pass 2\n. fail 1/,
  ],
])('blocTest passes, and fails with a diff, under %s', (_name, source, args, summary) => {
  app.write({ 'bloc.test.js': source });
  const { status, output } = app.node(...args);
  expect(output).toMatch(summary);
  expect(output).toMatch(/The states differ[^]*-\s+"?word"?: ["']wanted/);
  expect(status).toBe(1);
});

test('findRaces needs no other package', () => {
  app.write({
    'race.js': `import { Cubit } from 'blocwork';
      import { findRaces } from 'blocwork/test';
      const load = (city) => async ({ cubit, get }) => cubit.emit(await get(city));
      await findRaces({
        build: (defer) => ({ cubit: new (class extends Cubit {})(''), get: defer('get', String) }),
        events: [load('Oslo'), load('Rome')],
      });`,
  });
  expect(app.node('race.js').output).toContain('Found a race with 2 events');
});
