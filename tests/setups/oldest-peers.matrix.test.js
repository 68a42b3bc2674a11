import { beforeAll, expect, test } from 'vitest';
import { gitUrl } from '../package/git-url.js';
import { check, folder } from '../package/project.js';
import { read } from '../package/samples.js';
import { scaffold } from './scaffold.js';
import { stripTypes } from './strip-types.js';
import { DIFF, RACES_TEST, writeSuite } from './suite.js';

let app;
beforeAll(() => void (app = scaffold('oldest-peers')));

test('the suite runs under Jasmine in Node, and so does findRaces', () => {
  app.write({ 'a/package.json': { type: 'module', scripts: { test: 'jasmine' } } });
  writeSuite(app, 'jasmine', { dir: 'a', suffix: 'spec' });
  app.write({ 'a/races.spec.ts': RACES_TEST });
  stripTypes(app, 'a');
  const { output } = app.run('npx', ['--no', 'jasmine', 'a/*.spec.js']);
  expect(output).toMatch(/\) must fail[^]*\n8 specs, 1 failure\n/);
  expect(output).toMatch(DIFF);
});

test('the suite runs under Mocha', () => {
  app.write({ 'b/package.json': { type: 'module', scripts: { test: 'mocha' } } });
  writeSuite(app, 'node', { dir: 'b' });
  stripTypes(app, 'b');
  const { output } = app.run('npx', ['--no', '--', 'mocha', '--timeout', '60000', 'b/*.test.js']);
  expect(output).toMatch(/6 passing.*\n *1 failing\s+1\) must fail/);
  expect(output).toMatch(DIFF);
});

test('React 18.0, Vue 3.5.0, Svelte 5.7 and RxJS 7.0 follow a bloc, and no entry complains', () => {
  expect(check(app.node('--conditions=browser', 'bindings.js'))).toBe(
    'react 0\nvue 1\nsvelte 1\nrxjs 2\n',
  );
});

test('ESLint 9.0 runs the rules', () => {
  app.write({
    'eslint.config.js': `import blocwork from 'blocwork/eslint'; export default [blocwork.configs.all];`,
    'lint/list-cubit.js': `import { Cubit } from 'blocwork';
      export class ListCubit extends Cubit { put(item) { this.state.push(item); } }`,
  });
  const { output } = app.run('npx', ['--no', 'eslint', 'lint']);
  expect(output).toMatch(/blocwork\/no-state-mutation\s+✖ 1 problem/);
  expect(output).not.toContain('Upgrade');
});

test("pnpm installs from a git URL with the manual's setting", () => {
  const [, setting] = /```yaml\n([^]*?)```/.exec(read('docs/installing.md'));
  const user = folder();
  const url = gitUrl();
  const allowed = setting.replace('git+<url>#<commit>', url);
  user.write({ 'package.json': { private: true }, 'pnpm-workspace.yaml': allowed });
  const pnpm = `${app.path}/node_modules/pnpm/bin/pnpm.cjs`;
  check(user.node(pnpm, 'add', url, '--store-dir', '.store'));
  expect(check(user.node('--print', `typeof require('blocwork/hydrated').HydratedCubit`))).toBe(
    'function\n',
  );
});
