import { join } from 'node:path';
import blocwork from 'blocwork/eslint';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { folder } from '../package/project.js';

const BASE = `import { Cubit } from 'blocwork'; export abstract class Base extends Cubit<number> {}`;
const paths = (map) => ({ compilerOptions: { paths: map } });
const config = {
  files: ['**/*.ts'],
  plugins: { blocwork },
  languageOptions: { parser: tseslint.parser },
  rules: { 'blocwork/prefer-bloc': 'error' },
};

function projectWith(files) {
  const where = folder();
  where.write({ 'src/blocs/base.ts': BASE, ...files });
  where.isKnown = (source) =>
    new Linter({ cwd: where.path })
      .verify(
        `import { Base } from '${source}'; class A extends Base {}`,
        config,
        join(where.path, 'src/cart/a.ts'),
      )
      .map(({ ruleId }) => ruleId)
      .join() === 'blocwork/prefer-bloc';
  return where;
}

test.each([
  ['paths', '@/blocs/base', { 'tsconfig.json': paths({ '@/*': ['./src/*'] }) }],
  [
    'a second target',
    '@/base.js',
    { 'tsconfig.json': paths({ '@/*': ['./x/*', './src/blocs/*'] }) },
  ],
  ['baseUrl', 'blocs/base', { 'tsconfig.json': { compilerOptions: { baseUrl: 'src' } } }],
  ['jsconfig.json', '~/blocs/base', { 'jsconfig.json': paths({ '~/*': ['./src/*'] }) }],
  ...[
    ['#blocs/base.ts', { '#blocs/*': './src/blocs/*' }],
    ['#blocs/base.js', { '#blocs/*.js': './src/blocs/*.js' }],
    ['#base', { '#base': { types: './src/blocs/base.ts', default: './dist/base.js' } }],
  ].map(([source, imports]) => [
    `the imports of package.json, as ${source}`,
    source,
    { 'package.json': { imports } },
  ]),
  [
    'a barrel that uses an alias itself',
    '@shop/blocs',
    {
      'tsconfig.json': paths({ '@shop/blocs': ['./src/index.ts'], '@/*': ['./src/*'] }),
      'src/index.ts': `export * from '@/blocs/base';`,
    },
  ],
  [
    "an extended file, as SvelteKit's",
    '$lib/base',
    {
      'tsconfig.json': { extends: './.svelte-kit/tsconfig.json' },
      '.svelte-kit/tsconfig.json': paths({ '$lib/*': ['../src/blocs/*'] }),
    },
  ],
  [
    "the referenced file that holds this one, as in Vite's template",
    '@/blocs/base',
    {
      'tsconfig.json': {
        files: [],
        references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }],
      },
      'tsconfig.node.json': { ...paths({ '@/*': ['./tools/*'] }), include: ['tools'] },
      'tsconfig.app.json': { ...paths({ '@/*': ['./src/*'] }), include: ['src'] },
      'tools/blocs/base.ts': 'export class Base {}',
    },
  ],
  [
    'a file with a byte order mark, comments and trailing commas',
    '@/blocs/base',
    {
      'tsconfig.json':
        '\ufeff{ // ours\r\n"compilerOptions": { "paths": { "@/*": ["./src/*"], }, }, }',
    },
  ],
])('a class is followed through %s', (_name, source, files) => {
  expect(projectWith(files).isKnown(source)).toBe(true);
});

test('a broken tsconfig leaves relative imports working, and a mended one counts at once', () => {
  const where = projectWith({ 'tsconfig.json': { extends: './missing.json' } });
  expect([where.isKnown('@/blocs/base'), where.isKnown('../blocs/base')]).toEqual([false, true]);
  where.write({ 'tsconfig.json': paths({ '@/*': ['./src/*'] }) });
  expect(where.isKnown('@/blocs/base')).toBe(true);
});
