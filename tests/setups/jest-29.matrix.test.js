import { beforeAll, expect, test } from 'vitest';
import { check } from '../package/project.js';
import { entries } from '../../scripts/lib/entries.js';
import { scaffold } from './scaffold.js';
import { expectJest, generate, OUTCOMES, RACES_TEST, writeSuite } from './suite.js';

// Angular and Svelte themselves are ES modules only.
const loadable = entries.map(({ name }) => name).filter((name) => !/angular|svelte/.test(name));
const outcomes = {
  ...OUTCOMES,
  races: 'passed',
  'every entry loads': 'passed',
  'many short waits': 'passed',
};

let app;
beforeAll(() => {
  app = scaffold('jest-29');
  writeSuite(app, 'jest');
  app.write({
    'src/races.test.ts': RACES_TEST,
    'src/waits.test.ts': `import { Cubit, task } from 'blocwork';
      import { blocTest } from 'blocwork/test';
      class Timer extends Cubit<number> {
        start = task(this, async (emit) => { for (let n = 0; n < 7200; n++) await emit.delay(1000); emit(1); });
      }
      beforeEach(() => void jest.useFakeTimers());
      blocTest('many short waits', { build: () => new Timer(0), act: (timer) => void timer.start(), expect: [1] });`,
    'src/entries.test.ts': `
      ${loadable.map((name, n) => `import * as entry${n} from '${name}';`).join('\n')}
      import plugin from 'blocwork/eslint';
      test('every entry loads', () => {
        for (const entry of [${loadable.map((_, n) => `entry${n}`)}]) expect(Object.keys(entry)).not.toEqual([]);
        expect(plugin.configs.recommended.name).toBe('blocwork/recommended');
      });`,
  });
});

test('the suite runs under babel-jest', () => expectJest(app, { outcomes }));

test('the suite runs under babel-jest in jsdom', () =>
  expectJest(app, { args: ['--env', 'jsdom'], outcomes }));

test('the suite runs under ts-jest', () =>
  expectJest(app, { args: ['--preset', 'ts-jest'], outcomes }));

test('without globals, blocTest shows the line to add, and the generator adds it', () => {
  app.write({
    'bare/package.json': { jest: { injectGlobals: false } },
    'bare/babel.config.js': `module.exports = require('../babel.config.js');`,
    'bare/own.test.js': `require('blocwork/test').blocTest('own', {});`,
  });
  generate(app, 'cubit', 'bare', '--dir', 'bare');
  const outcomes = { 'BareCubit gets ready': 'passed' };
  const output = expectJest(app, { args: ['--config', 'bare/package.json'], outcomes });
  expect(output).toContain('call setTestRunner({ test, expect }) first');
});

test('a CommonJS project compiles under module: node16', () => {
  check(app.run('npx', ['--no', '--', 'tsc', '--module', 'node16', '--noEmit']));
});

test('a bloc from a CommonJS file has the same type and class in an ES module', () => {
  app.write({
    'mixed/counter.cts': `import { Cubit } from 'blocwork';
      export class Counter extends Cubit<number> {}`,
    'mixed/main.mts': `import { Cubit } from 'blocwork';
      import { Counter } from './counter.cjs';
      const cubit: Cubit<number> = new Counter(1);
      console.log(cubit instanceof Cubit);`,
  });
  const options = ['--module', 'node16', '--strict', '--types', 'node'];
  check(app.run('npx', ['--no', '--', 'tsc', ...options, 'mixed/main.mts']));
  expect(check(app.node('mixed/main.mjs'))).toBe('true\n');
});
