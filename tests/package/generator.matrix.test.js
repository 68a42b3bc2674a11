import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { bin, check, checkTypes, folder, FRAMEWORKS, project, strict } from './project.js';

const LINT = ['typescript-eslint', '@eslint/js', 'eslint-plugin-vue', 'eslint-plugin-svelte'];
const KINDS = ['bloc', 'cubit', 'hydrated-bloc', 'hydrated-cubit', 'replay-bloc', 'replay-cubit'];

let app;
beforeAll(() => void (app = project({ linked: [...FRAMEWORKS, ...LINT, 'vitest'] })));

const blocwork = (where, ...args) =>
  where.node(join(app.path, 'node_modules/blocwork/dist/cli/main.js'), ...args);
const filesIn = (where) => readdirSync(where.path, { recursive: true }).sort();

test('every kind, in both styles, compiles strictly, lints clean and passes its own test', () => {
  app.write({
    'package.json': { type: 'module', devDependencies: { vitest: '*' } },
    'tsconfig.json': {
      compilerOptions: { ...strict, noUnusedLocals: true, noUnusedParameters: true },
      include: ['src'],
    },
    'eslint.config.js': `
      import js from '@eslint/js'; import blocwork from 'blocwork/eslint'; import ts from 'typescript-eslint';
      import svelte from 'eslint-plugin-svelte'; import vue from 'eslint-plugin-vue';
      export default [js.configs.recommended, ...vue.configs['flat/essential'], ...svelte.configs.recommended, blocwork.configs.all,
        { files: ['**/*.{vue,svelte}'], languageOptions: { parserOptions: { parser: ts.parser } } },
        ...ts.config({ files: ['**/*.{ts,tsx}'], extends: ts.configs.recommendedTypeChecked, languageOptions: { parserOptions: { projectService: true } } })];`,
  });
  for (const style of ['union', 'class']) {
    const generate = (dir, ...args) =>
      check(blocwork(app, 'new', ...args, '--style', style, '--dir', `src/${style}/${dir}`));
    for (const kind of KINDS) generate(kind, kind, 'user profile');
    for (const framework of ['react', 'vue', 'angular', 'svelte'])
      generate(framework, 'feature', 'café', '--framework', framework);
    generate('clash', 'replay-bloc', 'replay');
  }
  checkTypes(app);
  check(app.node(bin('eslint'), '--max-warnings', '0', 'src'));
  expect(check(app.node(bin('vitest'), 'run'))).toMatch(/Tests +22 passed \(22\)/);
});

test("under Node's own module resolution it compiles and runs with node:test", () => {
  app.write({
    'server/package.json': { type: 'module', scripts: { test: 'node --test' } },
    'server/tsconfig.json': {
      compilerOptions: { ...strict, module: 'NodeNext', moduleResolution: 'NodeNext' },
    },
  });
  check(app.run('npx', ['--no', 'blocwork', 'new', 'bloc', 'job', '--dir', 'server']));
  check(app.node(bin('tsc'), '-p', 'server'));
  expect(check(app.node('--test', '--test-reporter=tap', 'server/job-bloc.test.js'))).toContain(
    '# pass 1',
  );
});

test.each([
  ...[
    'user profile',
    'UserProfile',
    'user-profile',
    'UserProfileBloc',
    ' USER_PROFILE ',
    'user\u00a0profile cubit',
  ].map((name) => [[name], 'user-profile', 'UserProfile']),
  [['user', 'profile'], 'user-profile', 'UserProfile'],
  [['HTTPClient2'], 'http-client2', 'HttpClient2'],
  [['cafe\u0301'], 'café', 'Café'],
  [['天気'], '天気', '天気'],
])('the name %j gives the right files', (words, kebab, pascal) => {
  const where = folder();
  check(blocwork(where, 'new', 'bloc', ...words));
  expect(filesIn(where)).toEqual(
    ['bloc.test', 'bloc', 'event', 'state'].map((part) => `${kebab}-${part}.ts`),
  );
  expect(readFileSync(join(where.path, `${kebab}-bloc.ts`), 'utf8')).toContain(
    `export class ${pascal}Bloc `,
  );
});

test.each([
  [['new', 'bloc', '2fa'], /cannot be a class name/],
  [['new', 'bloc', '../up'], /use --dir/],
  [['new', 'bloc', "a'b"], /cannot be a class name/],
  [['new', 'bloc', 'x'.repeat(300)], /too long/],
  [['new', 'bloc', 'Bloc'], /name is missing/],
  [['new', 'store', 'a'], /no kind "store". Use one of: bloc/],
  [['new', 'bloc', 'a', '--style', 'enum'], /union, class/],
  [['new', 'bloc', 'a', '--forse'], /--forse/],
  [['new', 'feature', 'a'], /No framework is listed.*--framework/],
  [[], /command is missing/],
])('%j is refused and writes nothing', (args, message) => {
  const where = folder();
  expect(blocwork(where, ...args)).toEqual({ status: 1, output: expect.stringMatching(message) });
  expect(filesIn(where)).toEqual([]);
});

test('an existing file stops everything unless forced, and a failed write is undone', () => {
  const where = folder();
  const state = () => readFileSync(join(where.path, 'a-state.ts'), 'utf8');
  where.write({ 'a-state.ts': 'mine' });
  expect(blocwork(where, 'new', 'bloc', 'a')).toEqual({
    status: 1,
    output: expect.stringMatching(/a-state\.ts.*--force/),
  });
  expect(check(blocwork(where, 'new', 'bloc', 'a', '--force', '--dry-run'))).toContain(
    'would write a-bloc.ts',
  );
  mkdirSync(join(where.path, 'a-bloc.test.ts'));
  expect(blocwork(where, 'new', 'bloc', 'a', '--force').status).toBe(1);
  expect([filesIn(where), state()]).toEqual([['a-bloc.test.ts', 'a-state.ts'], 'mine']);
  check(blocwork(where, 'new', 'cubit', 'a', '--force'));
  expect(state()).toContain('AState');
});

test('the framework comes from the nearest package.json, with or without a byte order mark', () => {
  const where = folder();
  where.write({ 'package.json': '\ufeff{ "dependencies": { "vue": "3" } }' });
  expect(check(blocwork(where, 'new', 'feature', 'a', '--dir', 'src/deep', '--dry-run'))).toContain(
    'a-page.vue',
  );
  where.write({ 'package.json': { dependencies: { vue: '3', react: '19' } } });
  expect(blocwork(where, 'new', 'feature', 'a').output).toMatch(/react and vue are listed/);
});

test('--help and --version answer', () => {
  expect(check(blocwork(app, '--help'))).toMatch(/^Usage: blocwork new/);
  expect(check(blocwork(app, '--version'))).toMatch(/^\d+\.\d+\.\d+\n$/);
});
