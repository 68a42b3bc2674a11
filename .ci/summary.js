import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

// Takes a folder with each step's exit code, in <step>.exit, and Vitest's reports, in <step>.json.
const [folder] = process.argv.slice(2);
const read = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8'));
let passed = 0;
let failed = 0;

for (const name of readdirSync(folder).filter((each) => each.endsWith('.exit'))) {
  const report = name.replace(/exit$/, 'json');
  const { numPassedTests = 0, numTotalTests = 0 } = existsSync(join(folder, report))
    ? read(report)
    : {};
  // A skipped test counts as failed, and so does a step that failed outside any test.
  const failures = Math.max(numTotalTests - numPassedTests, Number(read(name) !== 0));
  if (failures > 0) console.log(`The step "${name.replace('.exit', '')}" failed.`);
  passed += numPassedTests;
  failed += failures;
}

console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
