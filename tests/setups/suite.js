import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { check } from '../package/project.js';
import { samplesOf } from '../package/samples.js';

// The tests that every set-up runs. `suffix` is the word by which its runner finds them.

const [, FIRST_TEST] = samplesOf('docs/installing.md').find(([name]) => name === 'first.test.ts');

const timersTest = ({ imports = '', fake, real, anyString }) => `${imports}
  import { Bloc, debounce } from 'blocwork';
  import { blocTest } from 'blocwork/test';

  class WordBloc extends Bloc<{ type: 'typed'; word: string }, { word: string }> {
    constructor(ms: number) {
      super({ word: '' });
      this.on('typed', ({ word }, emit) => emit({ word }), { transformer: debounce(ms) });
    }
  }
  const options = (ms: number) => ({
    build: () => new WordBloc(ms),
    act: (bloc: WordBloc) => ['a', 'actual'].forEach((word) => bloc.add({ type: 'typed', word })),
    timeout: 30_000,
  });
  blocTest('real timers', { ...options(10), expect: [{ word: ${anyString} }] });
  blocTest('fake timers', { ...options(500), setUp: () => void ${fake}, tearDown: () => void ${real}, expect: [{ word: 'actual' }] });
  blocTest('must fail', { ...options(10), expect: [{ word: 'wanted' }] });`;

const TIMERS = {
  jest: {
    fake: 'jest.useFakeTimers()',
    real: 'jest.useRealTimers()',
    anyString: 'expect.any(String)',
  },
  vitest: {
    fake: 'vi.useFakeTimers()',
    real: 'vi.useRealTimers()',
    anyString: 'expect.any(String)',
  },
  jasmine: {
    fake: 'jasmine.clock().install()',
    real: 'jasmine.clock().uninstall()',
    anyString: 'jasmine.any(String) as never',
  },
  node: {
    imports: `import { mock } from 'node:test';`,
    fake: `mock.timers.enable({ apis: ['setTimeout'] })`,
    real: 'mock.timers.reset()',
    anyString: `'actual'`,
  },
};

/** Writes the manual's first test, one on timers and failing, and has the generator write two. */
export function writeSuite(app, runner, { dir = 'src', suffix = 'test' } = {}) {
  app.write({
    [`${dir}/first.${suffix}.ts`]: FIRST_TEST,
    [`${dir}/timers.${suffix}.ts`]: timersTest(TIMERS[runner]),
  });
  generate(app, 'bloc', 'job', '--dir', dir);
  generate(app, 'hydrated-cubit', 'note', '--style', 'class', '--dir', dir);
}

export const generate = (app, ...args) =>
  check(app.run('npx', ['--no', 'blocwork', 'new', ...args]));

/** How the tests of `writeSuite` must end. */
export const OUTCOMES = {
  'a Bloc counts down': 'passed',
  'a Cubit finds what an earlier one stored': 'passed',
  'real timers': 'passed',
  'fake timers': 'passed',
  'must fail': 'failed',
  'JobBloc gets ready': 'passed',
  'NoteCubit gets ready': 'passed',
};

/** What the one failing test must print. */
export const DIFF = /The states differ[^]*wanted/;

/** Runs `npm test` where that is Jest, and checks how each test ended. */
export function expectJest(app, { args = [], env, outcomes = OUTCOMES } = {}) {
  const report = ['--json', '--outputFile', 'report.json', '--runInBand', '--no-watchman'];
  app.write({ 'report.json': { testResults: [] } });
  const { output } = app.run('npm', ['test', '--', ...report, ...args], env);
  expect(outcomesIn(app, 'report.json'), output).toEqual(outcomes);
  if ('must fail' in outcomes) expect(output).toMatch(DIFF);
  return output;
}

/** Each test's status in a JSON report of Jest or Vitest. */
export function outcomesIn(app, file) {
  const { testResults } = JSON.parse(readFileSync(join(app.path, file), 'utf8'));
  return Object.fromEntries(
    testResults
      .flatMap((each) => each.assertionResults)
      .map(({ title, status }) => [title, status]),
  );
}

/** A test, named `races`, in which `findRaces` must find one. */
export const RACES_TEST = `
  import { Bloc } from 'blocwork';
  import { findRaces, RaceError } from 'blocwork/test';

  class SearchBloc extends Bloc<{ type: 'typed'; query: string }, string> {
    constructor(find: (query: string) => Promise<string>) {
      super('');
      this.on('typed', async ({ query }, emit) => emit(await find(query)));
    }
  }
  it('races', async () => {
    const error = await findRaces({
      build: (defer) => new SearchBloc(defer('find', (query: string) => query)),
      events: [{ type: 'typed', query: 'a' }, { type: 'typed', query: 'b' }],
      invariant: (state, { events, settled }) => !settled || state === events[events.length - 1]?.query,
      seed: 1,
    }).catch((thrown: unknown) => thrown);
    if (!(error instanceof RaceError)) throw error ?? new Error('No race was found.');
  }, 60_000);`;
