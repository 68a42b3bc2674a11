import { existsSync, readFileSync } from 'node:fs';

// Arguments: Vitest's JSON report, the exit code of the tests, then those of the other steps.
const [path, testsExit, ...otherExits] = process.argv.slice(2);
const report = existsSync(path)
  ? JSON.parse(readFileSync(path, 'utf8'))
  : { numPassedTests: 0, numTotalTests: 0 };

// A skipped test counts as failed, and so does a step that failed outside any test.
const notPassed = report.numTotalTests - report.numPassedTests;
const failed =
  Math.max(notPassed, Number(testsExit !== '0')) + otherExits.filter((code) => code !== '0').length;
console.log(`${report.numPassedTests} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
