import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import blocwork from 'blocwork/eslint';
import { ESLint } from 'eslint';
import ts from 'typescript';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { root } from '../../scripts/lib/run.js';
import { strict } from '../package/project.js';
import { writeSamples } from './page-code.js';

const recipes = readdirSync(join(root, 'docs/recipes')).map((name) => name.replace('.md', ''));
const pages = [...recipes.map((name) => `recipes/${name}`), 'from-redux', 'from-zustand'];
const files = pages.flatMap((page) => writeSamples(page));

test('the recipes and the comparisons compile against the real packages', () => {
  const { options } = ts.convertCompilerOptionsFromJson({ ...strict, noEmit: true }, root);
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram(files, options, host);
  expect(files.length).toBeGreaterThan(pages.length);
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe('');
}, 120_000);

test('they keep the recommended lint rules', async () => {
  const eslint = new ESLint({
    cwd: root,
    overrideConfigFile: true,
    overrideConfig: [
      { files: ['**/*.{ts,tsx}'], languageOptions: { parser: tseslint.parser } },
      blocwork.configs.recommended,
    ],
  });
  const problems = (await eslint.lintFiles(files)).flatMap(({ filePath, messages }) =>
    messages.map(({ line, message }) => `${relative(root, filePath)}:${line} ${message}`),
  );
  expect(problems).toEqual([]);
}, 120_000);

test.each(recipes)('the recipe %s is listed, and a test runs it', (name) => {
  expect(readFileSync(join(root, 'docs/recipes.md'), 'utf8')).toContain(`(recipes/${name}.md)`);
  expect(readdirSync(join(root, 'tests/manual'))).toContain(`${name}.test.js`);
});
