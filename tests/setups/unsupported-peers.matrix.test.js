import { beforeAll, expect, test } from 'vitest';
import { check } from '../package/project.js';
import { scaffold } from './scaffold.js';
import { writeSuite } from './suite.js';
import { stripTypes } from './strip-types.js';

let app;
beforeAll(() => void (app = scaffold('unsupported-peers')));

const run = (source) => app.node('--input-type=module', '--eval', source);

test('npm finds no conflict, and the entries that need no peer run without a word about one', () => {
  check(app.run('npm', ['ls', '--all']));
  writeSuite(app, 'node', { suffix: 'spec' });
  stripTypes(app, 'src');
  const tests = ['first', 'timers', 'job-bloc', 'note-cubit'].map((name) => `src/${name}.spec.js`);
  const { output } = app.node('--test', '--test-reporter=tap', ...tests);
  expect(output).toMatch(/# pass 6\n# fail 1/);
  expect(output).not.toContain('Upgrade');
});

// Angular cannot load in Node beside RxJS 6, so only its bundle is tested.
test.each([
  ['react', /needs React 18 or later, but this project has 17\.0\.2\. Upgrade react/],
  ['svelte', /needs Svelte 5\.7 or later, but this project has Svelte 4 or older\. Upgrade/],
])('blocwork/%s throws, and names the version it needs', (entry, message) => {
  expect(run(`import 'blocwork/${entry}';`)).toEqual({
    status: 1,
    output: expect.stringMatching(message),
  });
});

test.each([
  [
    'vue',
    /^blocwork\/vue needs Vue 3\.5 or later, but this project has 3\.4\.\d+\. Upgrade vue\.\n$/,
  ],
  ['rxjs', /^blocwork\/rxjs needs RxJS 7 or later, but this project has RxJS 6 or older\. .*\n$/],
])('blocwork/%s warns once, and loads', (entry, message) => {
  expect(check(run(`import 'blocwork/${entry}';`))).toMatch(message);
});

test.each([
  ['react', 'useBlocState', 'needs React 18'],
  ['angular', 'injectBlocState', 'needs Angular 19'],
  ['svelte', 'blocState', 'needs Svelte 5.7'],
  ['vue', 'useBlocState', 'needs Vue 3.5'],
  ['rxjs', 'rx', 'needs RxJS 7'],
])('blocwork/%s still says so in a shaken bundle of %s', async (entry, name, message) => {
  const { build } = await import('vite');
  app.write({
    'use.js': `import { ${name} } from 'blocwork/${entry}'; globalThis.used = ${name};`,
  });
  await build({
    root: app.path,
    logLevel: 'silent',
    define: { 'process.env.NODE_ENV': '"development"' },
    build: { lib: { entry: 'use.js', formats: ['es'], fileName: 'bundle' } },
  });
  expect(app.node('dist/bundle.js').output).toContain(`blocwork/${entry} ${message} or later`);
});

test('the ESLint plugin warns once under ESLint 8', () => {
  app.write({
    'eslint.config.js': `import blocwork from 'blocwork/eslint'; export default [blocwork.configs.recommended];`,
    'lint/a.js': '',
    'lint/b.js': '',
  });
  expect(check(app.run('npx', ['--no', 'eslint', 'lint']))).toBe(
    'blocwork/eslint needs ESLint 9 or later, but this project has ESLint 8 or older. Upgrade eslint.\n',
  );
});
