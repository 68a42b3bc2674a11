import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import blocwork from 'blocwork/eslint';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { afterAll, describe, expect, test } from 'vitest';
import { cases, cubit, FILES, handler, HEAD, view } from './cases.js';

const cwd = mkdtempSync(join(tmpdir(), 'blocwork-'));
afterAll(() => rmSync(cwd, { recursive: true }));
Object.entries(FILES).forEach(([name, text]) => writeFileSync(join(cwd, name), text));

const configOf = (rule) => ({
  files: ['**/*.tsx'],
  plugins: { blocwork },
  languageOptions: { parser: tseslint.parser },
  rules: { [`blocwork/${rule}`]: 'error' },
});
const lint = (rule, code, file = 'a-bloc.tsx') =>
  new Linter({ cwd }).verify(HEAD + code, configOf(rule), join(cwd, file));
const fixed = (rule, code) =>
  new Linter({ cwd })
    .verifyAndFix(HEAD + code, configOf(rule), join(cwd, 'a.tsx'))
    .output.slice(HEAD.length);

describe.each(Object.keys(blocwork.rules))('%s', (rule) => {
  test('reports each wrong case once', () => {
    for (const code of cases[rule].wrong)
      expect
        .soft(
          lint(rule, code).map((m) => m.ruleId),
          code,
        )
        .toEqual([`blocwork/${rule}`]);
  });

  test('is silent on the right cases, and on classes that only look like blocs', () => {
    const lookalikes = cases[rule].wrong
      .filter((code) => /extends (Bloc|Cubit)</.test(code) && !code.includes('task('))
      .map((code) => code.replace(/extends \w+/, 'extends FakeBloc'));
    for (const code of [...cases[rule].right, ...lookalikes])
      expect.soft(lint(rule, code), code).toEqual([]);
  });
});

test('await-emit-each fixes only a last statement', () => {
  expect(fixed('await-emit-each', handler('out.forEach(s, f);'))).toBe(
    handler('return out.forEach(s, f);'),
  );
  expect(fixed('await-emit-each', handler('out.forEach(s, f);', 'async'))).toBe(
    handler('await out.forEach(s, f);', 'async'),
  );
  expect(fixed('await-emit-each', handler('out.forEach(s, f); g();'))).toBe(
    handler('out.forEach(s, f); g();'),
  );
});

test('no-state-read-in-render swaps the hook and imports it once', () => {
  expect(fixed('no-state-read-in-render', view('return use(A).state + use(B).state'))).toBe(
    `import { useBloc as use, useBlocState } from 'blocwork/react'; function View() { return useBlocState(A) + useBlocState(B) }`,
  );
});

test('file-naming accepts any spelling of the name, and test files', () => {
  for (const file of ['ACubit.tsx', 'a_cubit.tsx', 'a.cubit.tsx', 'other.test.tsx'])
    expect(lint('file-naming', cubit(''), file)).toEqual([]);
});

test('both configs work on plain JavaScript, and only all has the opt-in rule', () => {
  const code = `import { Cubit } from 'blocwork'; class A extends Cubit { n = new (class extends Cubit {})(); }`;
  const rulesOf = (name) =>
    new Linter({ cwd })
      .verify(code, blocwork.configs[name], join(cwd, 'a.js'))
      .map((m) => m.ruleId);
  expect(rulesOf('recommended')).toEqual(['blocwork/no-public-mutable-fields']);
  expect(rulesOf('all')).toEqual([
    'blocwork/no-public-mutable-fields',
    'blocwork/no-bloc-dependency',
  ]);
});

test('no-stale-state is the one warning in recommended', () => {
  const warnings = Object.entries(blocwork.configs.recommended.rules).filter(
    ([, level]) => level !== 'error',
  );
  expect(warnings).toEqual([['blocwork/no-stale-state', 'warn']]);
});
