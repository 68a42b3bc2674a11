import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { check } from '../package/project.js';
import { samplesOf } from '../package/samples.js';
import { BUILT_INS } from './engines/hermes.js';
import { portable } from './portable-entries.js';
import { scaffold } from './scaffold.js';
import { expectJest, writeSuite } from './suite.js';

let app;
beforeAll(() => {
  app = scaffold('react-native');
  writeSuite(app, 'jest');
  const names = portable
    .map(({ name }) => name)
    .filter((name) => !/angular|svelte|vue|rxjs/.test(name));
  const samples = samplesOf('docs/react-native.md');
  app.write({
    ...Object.fromEntries(samples.map(([name, code]) => [`manual/${name}`, code])),
    'hermes/entries.js': names.map((name) => `require('${name}');`).join('\n'),
  });
});

test("the manual's samples compile with React Native's types, which have no DOM", () => {
  check(app.run('npx', ['--no', 'tsc']));
});

// Jest's cache does not know that the Babel preset comes from the environment.
const under = (preset, ...args) => ({
  args: [...args, '--preset', preset, '--cacheDirectory', `node_modules/.cache/${preset}`],
  env: { PRESET: preset },
});

test.each(['react-native', 'jest-expo'])('the suite runs under the %s preset', (preset) => {
  expectJest(app, under(preset, 'src/'));
});

// MMKV is an ES module, which only Expo's preset compiles without a setting.
test("the manual's samples store and restore", () => {
  const outcomes = {
    'the screen shows what AsyncStorage holds, and leaving it retries a failed write': 'passed',
    'MMKV restores in the constructor': 'passed',
  };
  expectJest(app, { ...under('jest-expo', 'manual.test'), outcomes });
});

// The package has no binary for Linux on ARM.
const HERMES = {
  'linux x64': 'linux64',
  'darwin x64': 'osx',
  'darwin arm64': 'osx',
  'win32 x64': 'win64',
}[`${process.platform} ${process.arch}`];

const hermes = (file) =>
  check(
    app.run(join(app.path, `node_modules/hermes-engine-cli/${HERMES}-bin/hermes`), ['-w', file]),
  );

test.skipIf(!HERMES)("the audit's list of built-ins is what Hermes has", () => {
  expect(hermes('hermes/built-ins.js')).toBe(BUILT_INS);
});

describe.skipIf(!HERMES).each(['debug', 'release'])('a %s bundle from Metro, on Hermes', (mode) => {
  let bundle;
  beforeAll(() => {
    check(app.node('bundle.js', mode));
    bundle = readFileSync(join(app.path, `${mode}.js`), 'utf8');
  });

  test.each([
    'never',
    'before everything',
    'between RxJS and blocwork',
    'between blocwork and RxJS',
  ])('plays every scenario with symbols polyfilled %s', (moment) => {
    app.write({ 'run.js': `var POLYFILLS = '${moment}';\n${bundle}` });
    const output = hermes('run.js');
    const reports = [...output.matchAll(/^RESULT (.*)/gm)].map(([, json]) => JSON.parse(json));
    const results = reports.filter(({ name }) => name);
    const byName = (field) => Object.fromEntries(results.map((each) => [each.name, each[field]]));
    expect(byName('actual')).toEqual(byName('expected'));
    // A scenario that hangs ends the program early, and without an error.
    expect(reports.at(-1), output).toEqual({ played: results.length });
    const logged = reports.flatMap((each) => each.logged ?? []);
    expect(logged.filter((line) => !line.startsWith('react-test-renderer is deprecated'))).toEqual(
      [],
    );
  });
});
