import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { findChromium } from '../../scripts/lib/chromium.js';
import { root } from '../../scripts/lib/run.js';
import { check } from '../package/project.js';
import { angularWorkspace } from './angular-workspace.js';
import { scaffold } from './scaffold.js';
import { DIFF, generate, OUTCOMES, outcomesIn, writeSuite } from './suite.js';

// Every spec and every `.server.js` script in this folder runs on each version, in both modes.
const SHARED = join(root, 'tests/setups/angular');
const shared = readdirSync(SHARED);
const titles = shared
  .filter((name) => name.endsWith('.spec.ts'))
  .flatMap((name) => [
    ...readFileSync(join(SHARED, name), 'utf8').matchAll(/^\s*it\((['"])(.*?)\1/gm),
  ])
  .map(([, , title]) => title);

describe.each([
  [19, 'jasmine'],
  [20, 'jasmine'],
  [21, 'vitest'],
])('Angular %i with %s', (version, runner) => {
  let app;
  beforeAll(() => {
    app = scaffold(`angular-${version}`);
    for (const name of shared)
      cpSync(join(SHARED, name), join(app.path, name.endsWith('.ts') ? 'src' : '', name), {
        recursive: true,
      });
    app.write(angularWorkspace(version, true));
    writeSuite(app, runner, { suffix: 'spec' });
    generate(app, 'feature', 'cart', '--dir', 'src');
  });

  describe.each(['zone', 'zoneless'])('%s', (mode) => {
    test("the suite, the generator's tests and the components pass", async () => {
      app.write({
        ...angularWorkspace(version, mode === 'zone'),
        'report.json': { testResults: [] },
      });
      const env = { CHROME_BIN: (await findChromium()).executablePath };
      const { output } = app.run(process.execPath, ['architect.cjs'], env);
      const outcomes = outcomesIn(app, 'report.json');
      const expected = [...Object.keys(outcomes), ...titles, 'Cart loads its items'];
      expect(outcomes, output).toEqual({
        ...Object.fromEntries(expected.map((title) => [title, 'passed'])),
        ...OUTCOMES,
      });
      expect(output).toMatch(DIFF);
    });

    for (const script of shared.filter((name) => name.endsWith('.server.js')))
      test(`${script} succeeds`, () => void check(app.node(script, mode)));
  });
});
