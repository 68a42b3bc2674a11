import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/lib/run.js';
import { folder } from './project.js';

const report = (numPassedTests, numTotalTests) => ({ numPassedTests, numTotalTests });
const green = { 'check.exit': '0\n', 'tests.exit': '0\n', 'tests.json': report(5, 5) };

test.each([
  [
    'adds up the reports',
    { 'matrix.exit': '0\n', 'matrix.json': report(2, 2) },
    '7 passed, 0 failed',
  ],
  [
    'counts each failed test',
    { 'tests.exit': '1\n', 'tests.json': report(3, 5) },
    '3 passed, 2 failed',
  ],
  ['counts a skipped test as failed', { 'tests.json': report(4, 5) }, '4 passed, 1 failed'],
  ['counts a failed check', { 'check.exit': '1\n' }, '5 passed, 1 failed'],
  ['counts a run that left no report', { 'matrix.exit': '137\n' }, '5 passed, 1 failed'],
])("CI's last line %s", (_name, files, line) => {
  const reports = folder();
  reports.write({ ...green, ...files });
  const { status, output } = reports.node(join(root, '.ci/summary.js'), '.');
  expect([output.trim().split('\n').at(-1), status]).toEqual([
    line,
    line.endsWith(' 0 failed') ? 0 : 1,
  ]);
});
