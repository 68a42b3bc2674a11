import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { check } from '../package/project.js';
import { scaffold } from './scaffold.js';
import { expectJest, OUTCOMES, RACES_TEST, writeSuite } from './suite.js';

let app;
beforeAll(() => void (app = scaffold('next')));

// First, since Next.js would set up TypeScript on seeing the suite's files.
test('Turbopack bundles one copy for require and import', () => {
  check(app.run('npx', ['--no', 'next', 'build']));
  expect(readFileSync(join(app.path, '.next/server/app/index.html'), 'utf8')).toContain('one copy');
});

test('the suite runs under Jest 30 with next/jest, beside fast-check 5', () => {
  writeSuite(app, 'jest');
  app.write({ 'src/races.test.ts': RACES_TEST });
  expectJest(app, { outcomes: { ...OUTCOMES, races: 'passed' } });
});

test("it still runs in Jest's ESM mode", () => {
  app.write({
    'esm/package.json': { type: 'module', jest: { transform: {} } },
    'esm/count.test.js': `
      import { Cubit } from 'blocwork';
      import { blocTest } from 'blocwork/test';
      blocTest('counts', { build: () => new (class extends Cubit {})(0), act: (cubit) => cubit.emit(1), expect: [1] });`,
  });
  expectJest(app, {
    args: ['--config', 'esm/package.json'],
    env: { NODE_OPTIONS: '--experimental-vm-modules' },
    outcomes: { counts: 'passed' },
  });
});
