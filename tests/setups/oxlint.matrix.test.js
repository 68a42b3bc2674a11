import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import blocwork from 'blocwork/eslint';
import { beforeAll, expect, test } from 'vitest';
import { root } from '../../scripts/lib/run.js';
import { cases, FILES, handler, HEAD } from '../eslint/cases.js';
import { scaffold } from './scaffold.js';

let app;
beforeAll(() => void (app = scaffold('oxlint')));

const manual = readFileSync(join(root, 'docs/tooling.md'), 'utf8');
const documented = JSON.parse(/^## oxlint[^]*?^```json\n([^]*?)^```/m.exec(manual)[1]);

const oxlint = (...args) => app.node('node_modules/oxlint/bin/oxlint', ...args);
const findings = (...args) => JSON.parse(oxlint('--format', 'json', ...args).output).diagnostics;

test('the manual lists the recommended rules', () => {
  expect(documented.rules).toEqual(blocwork.configs.recommended.rules);
});

test('under oxlint, every rule judges every case as it does under ESLint', () => {
  const all = Object.entries(cases).flatMap(([rule, { wrong, right }]) => [
    ...wrong.map((code) => ({ rule, code, count: 1 })),
    ...right.map((code) => ({ rule, code, count: 0 })),
  ]);
  const rules = Object.keys(blocwork.rules).map((rule) => [`blocwork/${rule}`, 'error']);
  app.write({ '.oxlintrc.json': { ...documented, rules: Object.fromEntries(rules) } });
  const pathOf = (at) => `cases/${at}/a-bloc.tsx`;
  for (const [name, text] of Object.entries(FILES)) app.write({ [`cases/${name}`]: text });
  all.forEach(({ code }, at) => app.write({ [pathOf(at)]: HEAD.replaceAll("'./", "'../") + code }));
  const found = findings('cases');
  // A syntax error or a rule that throws has no code.
  expect(found.filter(({ code }) => !code)).toEqual([]);
  const countOf = (rule, at) =>
    found.filter(({ code, filename }) => code === `blocwork(${rule})` && filename === pathOf(at))
      .length;
  expect(all.filter(({ rule, count }, at) => countOf(rule, at) !== count)).toEqual([]);
});

test("with the manual's settings it follows an alias in Vite's layout, warns and fixes", () => {
  app.write({
    '.oxlintrc.json': documented,
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } }, include: ['src'] },
    'src/base.ts': `import { Cubit } from 'blocwork'; export abstract class Base<S> extends Cubit<S> {}`,
    'src/n-cubit.ts': `import { Base } from '@/base';
      export class NCubit extends Base<number> { async add(n: Promise<number>) { this.emit(this.state + await n); } }`,
    'fix/a-bloc.ts': `import { Bloc } from 'blocwork'; ${handler('out.forEach(s, f);')}`,
  });
  expect(findings('src')).toMatchObject([
    { code: 'blocwork(no-stale-state)', severity: 'warning' },
  ]);
  oxlint('--fix', 'fix');
  expect(readFileSync(join(app.path, 'fix/a-bloc.ts'), 'utf8')).toContain('return out.forEach');
});
