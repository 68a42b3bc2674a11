import { beforeAll, describe, expect, test } from 'vitest';
import { bin, project } from '../package/project.js';
import { scaffold } from '../setups/scaffold.js';
import { runnerSuite } from './runner-suite.js';

const clockOf = (api) => `test, fake: () => void ${api}.useFakeTimers(),
  real: () => void ${api}.useRealTimers(), tick: (ms) => void ${api}.advanceTimersByTime(ms),
  anyNumber: expect.any(Number), containing: (part) => expect.objectContaining(part)`;
const nodeClock = `fake: () => mock.timers.enable({ apis: ['setTimeout'] }),
  real: () => mock.timers.reset(), tick: (ms) => mock.timers.tick(ms)`;

const jestReport = (output) =>
  JSON.parse(/^\{"num.*/m.exec(output)[0])
    .testResults.flatMap((file) => file.assertionResults)
    .map(({ title, status }) => [title, status]);
const tapReport = (output) =>
  [...output.matchAll(/^(not )?ok \d+ (?:- )?(.*?)( # SKIP.*)?$/gm)].map(([, not, title, skip]) => [
    title.trim(),
    skip ? 'skipped' : not ? 'failed' : 'passed',
  ]);

const RUNNERS = {
  Vitest: {
    header: `import { expect, test, vi } from 'vitest';`,
    given: clockOf('vi'),
    args: (file) => [
      bin('vitest'),
      'run',
      '--reporter=json',
      '--reporter=default',
      '--allowOnly',
      file,
    ],
    report: jestReport,
  },
  Jest: {
    given: clockOf('jest'),
    args: (file) => ['node_modules/jest/bin/jest.js', '--json', '--no-watchman', file],
    report: jestReport,
  },
  Jasmine: {
    given: `test: it, fake: () => void jasmine.clock().install(),
      real: () => jasmine.clock().uninstall(), tick: (ms) => jasmine.clock().tick(ms),
      anyNumber: jasmine.any(Number), containing: jasmine.objectContaining`,
    header: `jasmine.getEnv().addReporter({
      specDone: (spec) => console.log('\\n' + JSON.stringify([spec.description, spec.status])),
    });`,
    args: (file) => ['node_modules/jasmine/bin/jasmine.js', file],
    report: (output) => output.match(/^\[".*/gm).map((line) => JSON.parse(line)),
  },
  Mocha: {
    header: `const { mock } = require('node:test');`,
    given: `test: it, ${nodeClock}`,
    args: (file) => ['node_modules/mocha/bin/mocha.js', '--reporter=tap', file],
    report: tapReport,
  },
  'node:test': {
    header: `const { test } = require('node:test'); let timers;`,
    given: `test, fake: (t) => (timers = t.mock.timers).enable({ apis: ['setTimeout'] }),
      tick: (ms) => timers.tick(ms)`,
    args: (file) => ['--test-reporter=tap', ...(/only/.test(file) ? ['--test-only'] : []), file],
    report: tapReport,
  },
};

let apps;
beforeAll(() => void (apps = { esm: project({ linked: ['vitest'] }), cjs: scaffold('runners') }));

describe.each(Object.entries(RUNNERS))('under %s', (name, { header = '', given, args, report }) => {
  function outcomesOf(file, body) {
    const isModule = name === 'Vitest';
    const app = isModule ? apps.esm : apps.cjs;
    const load = (as, entry) =>
      isModule ? `import * as ${as} from '${entry}';` : `const ${as} = require('${entry}');`;
    const source = [header, load('core', 'blocwork'), load('tools', 'blocwork/test'), body];
    app.write({ [file]: source.join('\n') });
    const { output } = app.node(...args(file));
    const ran = report(output).filter(([, status]) => /passed|failed/.test(status));
    return [Object.fromEntries(ran), output];
  }

  test('each test of the suite ends as its name says', () => {
    const [outcomes, output] = outcomesOf(
      'all.test.js',
      `(${runnerSuite})(core, tools, { ${given} });`,
    );
    const titles = Object.keys(outcomes);
    const wanted = titles.map((title) => [title, title.startsWith('fails') ? 'failed' : 'passed']);
    expect(outcomes, output).toEqual(Object.fromEntries(wanted));
    expect(titles, output).toHaveLength(given.includes('anyNumber') ? 51 : 45);
    expect(output.match(/The states differ[^]*?equals\(\)/)).not.toBeNull();
    expect(output).toContain('still busy after 20 ms');
    expect(output).toContain('Found a race with 2 events');
  });

  const api = { Jest: 'jest', Vitest: 'vi' }[name];
  if (api) {
    test('the runner can mock a module of blocs', () => {
      const isModule = name === 'Vitest';
      const classes = `class Counter extends core.Cubit { increment() { this.emit(1); } }
        class Search extends core.Bloc {}`;
      (isModule ? apps.esm : apps.cjs).write({
        'blocs.js': isModule
          ? `import * as core from 'blocwork'; ${classes} export { Counter, Search };`
          : `const core = require('blocwork'); ${classes} module.exports = { Counter, Search };`,
      });
      const [outcomes, output] = outcomesOf(
        'automock.test.js',
        `${api}.mock('./blocs.js');
        const { Counter, Search } = ${isModule ? 'await import' : 'require'}('./blocs.js');
        test('mocked', () => {
          for (const [bloc, method] of [[new Counter(), 'increment'], [new Search(), 'add'], [new Search(), 'close']]) {
            bloc[method]();
            expect(bloc[method]).toHaveBeenCalledTimes(1);
          }
        });`,
      );
      expect(outcomes, output).toEqual({ mocked: 'passed' });
    });

    test('a spy on setTimeout changes nothing, and timers that cannot be moved are named', () => {
      const [outcomes, output] = outcomesOf(
        'spies.test.js',
        `const waiting = (ms, setUp) => ({
          setUp() { setUp(); ${api}.spyOn(globalThis, 'setTimeout'); },
          tearDown() { ${api}.restoreAllMocks(); ${api}.useRealTimers(); },
          build: () => new (class extends core.Cubit {})(0),
          act: (cubit) => new Promise((done) => setTimeout(done, ms)).then(() => cubit.emit(1)),
          expect: [1],
        });
        tools.blocTest('fake', waiting(60_000, () => ${api}.useFakeTimers()));
        tools.blocTest('real', waiting(10, () => {}));
        tools.blocTest('legacy', { ...waiting(60_000, () => ${api}.useFakeTimers({ legacyFakeTimers: true })), timeout: 1000 });`,
      );
      const legacy = name === 'Jest' ? 'failed' : 'passed';
      expect(outcomes, output).toEqual({ fake: 'passed', real: 'passed', legacy });
      expect(output.includes('without legacyFakeTimers')).toBe(name === 'Jest');
    });
  }

  test('only leaves the other tests out', () => {
    const [outcomes, output] = outcomesOf(
      'only.test.js',
      `const build = () => new (class extends core.Cubit {})(0);
      tools.blocTest('other', { build });
      tools.blocTest.only('chosen', { build, timeout: 10_000 });`,
    );
    expect(outcomes, output).toEqual({ chosen: 'passed' });
  });
});
