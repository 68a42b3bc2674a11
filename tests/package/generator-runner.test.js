import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { bin, check, folder, project } from './project.js';

let app;
beforeAll(() => void (app = project({ linked: ['vitest'] })));

const blocwork = (where, ...args) =>
  where.node(join(app.path, 'node_modules/blocwork/dist/cli/main.js'), ...args);

/** Generates into `app/src` of a repository, and describes the test that was written. */
function generatedIn(files, ...args) {
  const where = folder();
  where.write({ '.git/HEAD': '', ...files });
  check(blocwork(where, 'new', 'cubit', 'a', '--dir', 'app/src', ...args));
  const dir = join(where.path, 'app/src');
  const name = readdirSync(dir).find((each) => /\.(test|spec)\./.test(each));
  const text = readFileSync(join(dir, name), 'utf8');
  const runner = /import \{ expect, test \} from '(.*)'/.exec(text)?.[1] ?? 'globals';
  return `${name}, ${runner}, ${/'(\.\/a-cubit.*)'/.exec(text)[1]}`;
}

const lists = (...names) => ({ devDependencies: Object.fromEntries(names.map((n) => [n, '*'])) });
const runs = (test, rest) => ({ scripts: { test }, ...rest });
const angular = (test) => ({ projects: { app: { root: 'app', architect: { test } } } });
const bundled = { 'tsconfig.json': { compilerOptions: { moduleResolution: 'bundler' } } };

test.each([
  [
    'a monorepo that lists Vitest at its root',
    { 'package.json': lists('vitest'), 'app/package.json': {} },
    'a-cubit.test.ts, vitest, ./a-cubit',
  ],
  [
    'a monorepo in which a sibling brought Vitest',
    { 'node_modules/vitest/package.json': {}, 'app/package.json': {} },
    'a-cubit.test.ts, vitest, ./a-cubit',
  ],
  [
    'a Jest package in a Vitest monorepo',
    { 'package.json': lists('vitest'), 'app/package.json': lists('jest-expo') },
    'a-cubit.test.ts, globals, ./a-cubit',
  ],
  [
    'a project that lists two runners and runs one',
    { 'app/package.json': runs('jest --ci', lists('vitest', 'jest')) },
    'a-cubit.test.ts, globals, ./a-cubit',
  ],
  [
    'Jest without globals',
    { 'app/jest.config.js': 'module.exports = { injectGlobals: false };' },
    'a-cubit.test.ts, @jest/globals, ./a-cubit',
  ],
  [
    'Jest that looks only for specs',
    { 'app/package.json': { jest: { testRegex: '.*\\.spec\\.ts$' } } },
    'a-cubit.spec.ts, globals, ./a-cubit',
  ],
  [
    'Vitest that looks for both',
    { 'app/vitest.config.ts': `export default { test: { include: ['**/*.{test,spec}.ts'] } };` },
    'a-cubit.test.ts, vitest, ./a-cubit',
  ],
  [
    'Angular with Karma, beside Vitest',
    {
      'package.json': runs('ng test', lists('vitest')),
      'angular.json': angular({ builder: '@angular-devkit/build-angular:karma' }),
    },
    'a-cubit.spec.ts, globals, ./a-cubit',
  ],
  [
    "Angular's unit-test builder",
    { 'angular.json': angular({ builder: '@angular/build:unit-test' }) },
    'a-cubit.spec.ts, vitest, ./a-cubit',
  ],
  [
    "Angular's unit-test builder on Karma",
    {
      'angular.json': angular({
        builder: '@angular/build:unit-test',
        options: { runner: 'karma' },
      }),
    },
    'a-cubit.spec.ts, globals, ./a-cubit',
  ],
  [
    'Angular with node --test',
    { 'package.json': runs('node --test', lists('@angular/core')) },
    'a-cubit.test.ts, globals, ./a-cubit',
  ],
  [
    'Vitest that looks only for tests, beside Angular',
    {
      'package.json': lists('@angular/core'),
      'vitest.config.ts': `export default { test: { include: ['**/*.test.*'] } };`,
    },
    'a-cubit.test.ts, vitest, ./a-cubit',
  ],
  [
    'Jasmine alone',
    { 'app/package.json': lists('jasmine') },
    'a-cubit.spec.ts, globals, ./a-cubit',
  ],
  [
    'a project that inherits nodenext from a file with comments',
    {
      'base.json': '{ // Shared.\n "compilerOptions": { "module": "NodeNext", }, }',
      'app/tsconfig.json': { extends: '../base' },
    },
    'a-cubit.test.ts, globals, ./a-cubit.js',
  ],
])('the test fits %s', (_name, files, expected) => {
  expect(generatedIn({ ...bundled, ...files })).toBe(expected);
});

const jest = (settings) => ({ 'package.json': { jest: settings } });
const vitest = (settings) => ({ 'vitest.config.ts': `export default { test: ${settings} }` });

test.each([
  [jest({ testMatch: ['**/__tests__/**/*.ts'] }), 'testMatch is **/__tests__/**/*.ts.'],
  [jest({ testRegex: '/e2e/.*', verbose: true }), 'testRegex is /e2e/.*.'],
  [jest({ roots: ['<rootDir>/test'] }), 'roots is <rootDir>/test.'],
  [vitest(`{ include: ['tests/**/*.test.ts'] }`), 'include is tests/**/*.test.ts.'],
  [jest({ testMatch: ['**/__tests__/*.ts', '<rootDir>/src/**/*.test.ts'] }), undefined],
  [jest({ testRegex: '(/__tests__/.*|(\\.|/)test)\\.ts$' }), undefined],
  [vitest(`{ coverage: { include: ['lib/**'] } }`), undefined],
])('under %j, the hint that the runner looks elsewhere is: %s', (files, expected) => {
  const where = folder();
  where.write({ '.git/HEAD': '', ...files });
  const output = check(blocwork(where, 'new', 'cubit', 'a', '--dir', 'src'));
  expect(/will not find src.a-cubit\.test\.ts: its (.*) Move/.exec(output)?.[1]).toBe(expected);
});

test('--runner overrules what is detected, and an unknown one is refused', () => {
  expect(generatedIn({ 'package.json': lists('vitest') }, '--runner', 'jest')).toBe(
    'a-cubit.test.ts, globals, ./a-cubit',
  );
  expect(blocwork(folder(), 'new', 'cubit', 'a', '--runner', 'ava')).toEqual({
    status: 1,
    output: expect.stringContaining('Use one of: vitest, jest, jasmine, mocha, node.'),
  });
});

test('in a monorepo the test runs under Vitest without globals', () => {
  app.write({ 'package.json': lists('vitest'), 'packages/cart/package.json': { type: 'module' } });
  check(blocwork(app, 'new', 'bloc', 'cart', '--dir', 'packages/cart/src'));
  expect(check(app.node(bin('vitest'), 'run'))).toMatch(/Tests +1 passed \(1\)/);
});
