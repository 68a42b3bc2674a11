import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import blocwork from 'blocwork/eslint';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { beforeAll, expect, test } from 'vitest';
import { root } from '../../scripts/lib/run.js';
import { bin, check, checkTypes, FRAMEWORKS, project, strict } from './project.js';
import { pages, read, samplesOf } from './samples.js';

// These need other packages, so tests/setups/react-native and tests/manual compile them.
const elsewhere = ['docs/react-native.md', 'docs/from-redux.md', 'docs/from-zustand.md'];
const samples = pages.filter((page) => !elsewhere.includes(page)).flatMap(samplesOf);
const typeTests = readdirSync(join(root, 'tests/types')).filter((name) => /\.tsx?$/.test(name));
let app;

beforeAll(() => {
  app = project({
    linked: [...FRAMEWORKS, 'vitest', 'rxjs', 'zod', 'eslint', 'typescript-eslint'],
  });
  app.write({
    ...Object.fromEntries(samples),
    ...Object.fromEntries(typeTests.map((name) => [`types/${name}`, read(`tests/types/${name}`)])),
    'tsconfig.json': { compilerOptions: { ...strict, allowJs: true, checkJs: true, noEmit: true } },
  });
});

test('every sample in the manual compiles, and so do the type tests', () => {
  expect(new Set(samples.map(([name]) => name)).size).toBe(samples.length);
  expect(samples.length).toBeGreaterThan(30);
  checkTypes(app);
});

test('the tests in the manual pass', () => {
  const files = samples.filter(([name]) => /\.(test|spec)\./.test(name)).length;
  expect(check(app.node(bin('vitest'), 'run', '--globals'))).toContain(
    `${files} passed (${files})`,
  );
});

test("without its one line, the README's race ends as the README tells", () => {
  const files = Object.fromEntries(samplesOf('README.md'));
  const racy = project({ linked: ['vitest'] });
  racy.write({
    'sky-cubit.ts': files['sky-cubit.ts'].replace('transformer: restartable(),', ''),
    'sky-cubit.test.ts': files['sky-cubit.test.ts'],
  });
  const { output } = racy.node(bin('vitest'), 'run');
  const [, story] = /^```text\n([^]*?)\n```/m.exec(read('README.md'));
  for (const line of story.split('\n')) expect(output).toContain(line);
});

test.each(Object.keys(blocwork.rules))(
  'the page on %s marks exactly the lines that the rule reports',
  (rule) => {
    const [, language, code] = new RegExp(
      `^## ${rule}\\n[^]*?^\`\`\`(tsx?)\\n([^]*?)^\`\`\``,
      'm',
    ).exec(read('docs/lint-rules.md'));
    const name = samples.find(([, text]) => text === code)[0];
    const config = {
      files: [`**/*.${language}`],
      plugins: { blocwork },
      languageOptions: { parser: tseslint.parser },
      rules: { [`blocwork/${rule}`]: 2 },
    };
    const reported = new Linter({ cwd: app.path })
      .verify(code, config, join(app.path, name))
      .map(({ line }) => line);
    const marked = code
      .split('\n')
      .flatMap((line, index) => (line.includes('// wrong') ? index + 1 : []));
    expect(marked).not.toEqual([]);
    expect(reported).toEqual(marked);
  },
);

test('the README lists every page, and no link is broken', () => {
  for (const page of pages) {
    if (page !== 'README.md') expect(read('README.md')).toContain(`(${page})`);
    for (const [, target] of read(page).matchAll(/\]\((?!https:|#)([^)#\s]+)/g)) {
      expect(existsSync(join(root, dirname(page), target)), `${page}: ${target}`).toBe(true);
    }
  }
});
