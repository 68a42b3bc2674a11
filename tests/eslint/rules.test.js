import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import blocwork from 'blocwork/eslint';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { afterAll, describe, expect, test } from 'vitest';

const cwd = mkdtempSync(join(tmpdir(), 'blocwork-'));
afterAll(() => rmSync(cwd, { recursive: true }));
Object.entries({
  'other-cubit.ts': `import { Cubit as C } from 'blocwork'; export class OtherCubit extends C<number> {} export class FakeBloc {}`,
  'index.ts': `export * from './index'; export * from './other-cubit.js'; export { default as Base } from './base';`,
  'base.ts': `import * as b from 'blocwork'; export default abstract class Base<E> extends b.Bloc<E, number> {}`,
  'events.ts': `interface A { type: 'a' } export class P {} export class X extends P {} export class Y extends P {}
    export type Tagged = A | { type: 'b' | 'c' }; export type Classes = X | Y;`,
}).forEach(([name, text]) => writeFileSync(join(cwd, name), text));

const HEAD = `import { Bloc, Cubit, type Emitter } from 'blocwork'; import { OtherCubit, FakeBloc, Base } from './index';
import { type Tagged, type Classes, P, X } from './events';\n`;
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

const bloc = (body, event = 'E') => `class ABloc extends Bloc<${event}, S> { ${body} }`;
const cubit = (body) => `class ACubit extends Cubit<S> { ${body} }`;
const method = (body) => cubit(`m() { ${body} }`);
const handler = (body, async = '') =>
  bloc(`constructor() { super(0); this.on('a', ${async} (e, out) => { ${body} }); }`);
const handling = (event, ...kinds) =>
  bloc(
    `constructor() { super(0); ${kinds.map((kind) => `this.on(${kind}, f);`).join('')} }`,
    event,
  );
const view = (body) =>
  `import { useBloc as use } from 'blocwork/react'; function View() { ${body} }`;

const cases = {
  'await-emit-each': {
    wrong: [
      handler('out.forEach(s, f);'),
      handler('void out.onEach(s, f).catch(g);'),
      bloc('#h(e, emit) { emit.forEach(s, f); }'),
      'function h(o: Emitter<S>) { o.onEach(s, f); }',
    ],
    right: [
      handler('await out.forEach(s, f);', 'async'),
      handler('return out.onEach(s, f);'),
      handler('e.list.forEach(f);'),
      handler('await Promise.all([out.onEach(s, f)]);', 'async'),
    ],
  },
  'no-late-emit': {
    wrong: [
      handler('load().then((x) => out(x));'),
      handler('load().then(out).catch(f);'),
      handler('await a; setTimeout(() => out(1));', 'async'),
      handler('list.forEach(async (x) => out(await x));'),
      handler('s.subscribe((x) => { out(x); });'),
      handler('(async () => out(await x))();'),
    ],
    right: [
      handler('return load().then((x) => out(x));'),
      handler('list.forEach((x) => out(x));'),
      handler('await out.onEach(s, (x) => out(x));', 'async'),
      handler('s.subscribe(out); await aborted;', 'async'),
      handler('return new Promise((r) => { setTimeout(() => r(out(1))); });'),
    ],
  },
  'no-state-mutation': {
    wrong: [
      'this.state.n = 1',
      'this.state.a!.b++',
      'delete this.state.a',
      'this.state.list?.push(1)',
      'this.emit(this.state.sort())',
      'Object.assign(this.state, p)',
      'const { list } = this.state; list.push(1)',
    ].map(method),
    right: [
      '[...this.state].sort()',
      'this.emit(this.state.set(1, 2))',
      'Object.assign({}, this.state)',
      'const { a, ...rest } = this.state; rest.b = 1',
      'let n = this.state; n++',
      'const o = { f() { this.state.n = 1 } }',
    ].map(method),
  },
  'no-state-read-in-render': {
    wrong: [
      'return use(A).state',
      'const a = use(A); return <p>{a.state.n}</p>',
      'const { state } = use(A)',
      'const a = use(A); return l.map(() => a.state)',
    ].map(view),
    right: [
      'const a = use(A); return <p onClick={() => f(a.state)} />',
      'return other(A).state',
      'return use(A).history',
    ].map(view),
  },
  'no-bloc-in-render': {
    wrong: [
      'const a = new OtherCubit()',
      'return <P value={new OtherCubit()} />',
      'useState(new OtherCubit())',
    ].map(view),
    right: [
      'useCreateBloc(() => new OtherCubit())',
      'new FakeBloc()',
      'ref.current ??= new OtherCubit()',
    ]
      .map(view)
      .concat('function Make() { return new OtherCubit() }'),
  },
  'no-unhandled-event': {
    wrong: [
      handling('Tagged', "['a', 'b']"),
      handling('Classes', 'X'),
      handling("{ type: 'z' }"),
      bloc("m() { this.add({ type: 'z' }) }"),
    ],
    right: [
      handling('Tagged', "['a', 'b']", "'c'"),
      handling('Classes', 'P'),
      handling('P', 'X'),
      handling('Tagged', 'computed()'),
      'class B extends Base<Tagged> {}',
    ],
  },
  'no-ui-imports': {
    wrong: ['react', 'blocwork/vue', '@angular/core', './Page.svelte'].map(
      (from) => `import x from '${from}'; ${cubit('')}`,
    ),
    right: [
      `import x from 'react'; class A {}`,
      `import x from 'reactive'; import y from '@angular/common/http'; ${cubit('')}`,
    ],
  },
  'no-public-bloc-methods': {
    wrong: [bloc('go() {}'), bloc('go = () => {}'), 'class B extends Base<E> { go() {} }'],
    right: [
      bloc('#a() {} private b() {} static c() {} get d() {} close() {} onError() {}'),
      cubit('go() {}'),
    ],
  },
  'no-public-mutable-fields': {
    wrong: [cubit('n = 0'), bloc('constructor(public api: Api) {}')],
    right: [
      cubit(
        'readonly a = 0; #b = 0; protected c = 0; constructor(private d: D, public readonly e: E) {}',
      ),
    ],
  },
  'cubit-void-methods': {
    wrong: [
      cubit('m(): number {}'),
      cubit('async m(): Promise<S> {}'),
      method('return this.state'),
      cubit('m = () => 1'),
    ],
    right: [
      cubit('a(): void {} b(): Promise<void> {} get c() { return 1 } #d() { return 1 }'),
      method('f(() => { return 1 }); return this.emit(1)'),
    ],
  },
  'file-naming': { wrong: [cubit('')], right: [bloc('')] },
  'no-bloc-dependency': {
    wrong: [bloc('constructor(other: OtherCubit) {}'), cubit('#other = new OtherCubit()')],
    right: [bloc('constructor(fake: FakeBloc) {} static make(): ABloc { return new ABloc() }')],
  },
  'prefer-bloc': {
    wrong: [
      cubit(''),
      `import { HydratedCubit as H } from 'blocwork/hydrated'; const A = class extends H {}`,
      'const Alias = Cubit; class A extends Alias {}',
    ],
    right: [
      bloc(''),
      'function f(Cubit) { class A extends Cubit {} }',
      'class A extends B {} class B extends A {}',
    ],
  },
  'prefer-cubit': { wrong: [bloc('')], right: [cubit('')] },
};

describe.each(Object.keys(blocwork.rules))('%s', (rule) => {
  test('reports each wrong case once', () => {
    for (const code of cases[rule].wrong)
      expect(
        lint(rule, code).map((m) => m.ruleId),
        code,
      ).toEqual([`blocwork/${rule}`]);
  });

  test('is silent on the right cases, and on classes that only look like blocs', () => {
    const lookalikes = cases[rule].wrong
      .filter((code) => /extends (Bloc|Cubit)</.test(code))
      .map((code) => code.replace(/extends \w+/, 'extends FakeBloc'));
    for (const code of [...cases[rule].right, ...lookalikes])
      expect(lint(rule, code), code).toEqual([]);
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
