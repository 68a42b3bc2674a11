import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { bin, check, folder, folderAt, FRAMEWORKS, project, strict } from './project.js';

const FILE = '.vscode/blocwork.code-snippets';
let app;
beforeAll(() => void (app = project({ linked: [...FRAMEWORKS, 'vitest'] })));

const blocwork = (where, ...args) =>
  where.node(join(app.path, 'node_modules/blocwork/dist/cli/main.js'), 'snippets', ...args);
const read = (where) => Object.values(JSON.parse(readFileSync(join(where.path, FILE), 'utf8')));

/** Inserts a snippet as the editor does. A tab stop that is not typed over keeps its default. */
function expand({ body }, typed = {}) {
  const text = body
    .join('\n')
    .replace(
      /\$\{(\d)\|(\w+)[\w,]*\|\}|\$\{(\d):([^$}]*)\}|\$(\d)/g,
      (_, a, choice, b, given, c) => typed[a ?? b ?? c] ?? choice ?? given ?? '',
    );
  expect(text).not.toContain('$');
  return text;
}

test('each snippet expands to code that compiles strictly, and its tests pass', () => {
  app.write({
    'package.json': { type: 'module', devDependencies: { vitest: '*' } },
    'tsconfig.json': { compilerOptions: { ...strict, noEmit: true, experimentalDecorators: true } },
  });
  for (const style of ['union', 'class']) {
    check(blocwork(app, '--style', style, '--force'));
    const unused = new Map(read(app).map((snippet) => [snippet.prefix, snippet]));
    const choices = /\|([\w,]+)\|/.exec(unused.get('on').body.join())[1];
    const all = new Map(unused);
    const use = (prefix, typed) => (unused.delete(prefix), expand(all.get(prefix), typed));
    const cart = { 1: 'Cart', 2: 'cart' };
    const provider = (name) => use(`provider-${name}`, { 1: 'CartBloc' });
    const from = (name, names) =>
      `import { ${names} } from 'blocwork/${name}'; import { CartBloc } from './cart-bloc';`;
    const kind = style === 'class' ? { 1: 'CartStarted' } : {};
    folderAt(join(app.path, style)).write({
      'cart-bloc.ts': use('bloc', cart),
      'cart-cubit.ts': use('cubit', cart),
      'name-bloc.ts': use('bloc'),
      'cart-bloc.test.ts': use('blocTest', cart),
      'cart-cubit.test.ts': use('cubitTest', cart),
      'members.ts': `import { Bloc, task, ${choices} } from 'blocwork';
        import { type CartEvent ${kind[1] ? ', CartStarted' : ''} } from './cart-bloc';
        export class A extends Bloc<CartEvent, string> {
          ${use('task', { 0: 'emit(id);' })}
          constructor() {
            super('');
            ${choices
              .split(',')
              .map((choice) => use('on', { ...kind, 3: choice }))
              .join('\n')}
          }
        }`,
      'react.tsx': `${from('react', 'BlocProvider')} export const page = (${provider('react')});`,
      'vue.ts': `${from('vue', 'provideBloc')} ${provider('vue')}`,
      'svelte.ts': `${from('svelte', 'provideBloc')} ${provider('svelte')}`,
      'angular.ts': `${from('angular', 'provideBloc')} import { Component } from '@angular/core';
        @Component({ ${provider('angular')} template: '' }) export class Page {}`,
    });
    expect([...unused.keys()]).toEqual([]);
  }
  check(app.node(bin('tsc')));
  expect(check(app.node(bin('vitest'), 'run'))).toMatch(/Tests +4 passed/);
});

test("the file goes beside the nearest package.json, with that project's provider", () => {
  const where = folder();
  where.write({ 'package.json': { dependencies: { vue: '3' } }, 'src/deep/a.ts': '' });
  check(blocwork(folderAt(join(where.path, 'src/deep'))));
  expect(read(where).filter(({ prefix }) => prefix.startsWith('provider'))).toMatchObject([
    { prefix: 'provider', description: 'Provides a bloc in Vue' },
  ]);
});

test('a file that is there is kept unless forced, and a dry run or a wrong word writes nothing', () => {
  const where = folder();
  expect(check(blocwork(where, '--dry-run'))).toContain('would write');
  expect(blocwork(where, 'bloc')).toEqual({ status: 1, output: expect.stringMatching(/no name/) });
  expect(existsSync(join(where.path, '.vscode'))).toBe(false);
  where.write({ [FILE]: { mine: { prefix: 'mine' } } });
  expect(blocwork(where)).toEqual({ status: 1, output: expect.stringMatching(/--force/) });
  expect(read(where)).toEqual([{ prefix: 'mine' }]);
  check(blocwork(where, '--force'));
  expect(read(where).map(({ prefix }) => prefix)).toContain('blocTest');
});
