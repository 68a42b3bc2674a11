/** What the cases import. */
export const FILES = {
  'other-cubit.ts': `import { Cubit as C } from 'blocwork'; export class OtherCubit extends C<number> {} export class FakeBloc {}`,
  'index.ts': `export * from './index'; export * from './other-cubit.js'; export { default as Base } from './base';`,
  'base.ts': `import * as b from 'blocwork'; export default abstract class Base<E> extends b.Bloc<E, number> {}`,
  'helper.ts': `export async function follow(emit) { emit(await load()); }`,
  'kinds.ts': `export enum K { In = 'in', Ping = 'ping' } export const O = { In: 'in', Ping: 'ping' } as const;
    export type ByEnum = { type: K.In } | { type: K.Ping };`,
  'shapes.ts': `import type { Set } from 'immutable'; import type { OtherCubit } from './other-cubit';
    interface Seen { seen: Map<string, number> } export interface Picks extends Seen { kept: Set<number> }
    export interface Props { c: OtherCubit }`,
  'events.ts': `interface A { type: 'a' } export class P {} export class X extends P {} export class Y extends P {}
    export type Tagged = A | { type: 'b' | 'c' }; export type Classes = X | Y;`,
};

export const HEAD = `import { Bloc, Cubit, task, type Emitter, type ProcessResult } from 'blocwork'; import { OtherCubit, FakeBloc, Base } from './index';
import { type Tagged, type Classes, P, X } from './events'; import { follow } from './helper';
import { K, O, type ByEnum } from './kinds'; import type { Picks, Props } from './shapes';\n`;

export const bloc = (body, event = 'E') => `class ABloc extends Bloc<${event}, S> { ${body} }`;
export const cubit = (body) => `class ACubit extends Cubit<S> { ${body} }`;
export const method = (body) => cubit(`m() { ${body} }`);
export const handler = (body, async = '') =>
  bloc(`constructor() { super(0); this.on('a', ${async} (e, out) => { ${body} }); }`);
export const handling = (event, ...kinds) =>
  bloc(
    `constructor() { super(0); ${kinds.map((kind) => `this.on(${kind}, f);`).join('')} }`,
    event,
  );
export const view = (body) =>
  `import { useBloc as use } from 'blocwork/react'; function View() { ${body} }`;

const job = (body) => cubit(`readonly go = task(this, async (out, id) => { ${body} });`);
const action = (body) => cubit(`async m() { ${body} }`);
const helped = (body, helper) =>
  bloc(`constructor() { super(0); this.on('a', (e, out) => { ${body} }); } ${helper}`);
const holding = (state, body) => `class ACubit extends Cubit<${state}> { m() { ${body} } }`;
const watching = (body) =>
  `import { useBlocState, BlocBuilder } from 'blocwork/react'; function View() { ${body} }`;

/** For each rule, code that it reports once, and code that it leaves alone. */
export const cases = {
  'await-emit-each': {
    wrong: [
      job('out.forEach(s, f);'),
      job('out.delay(300); out(1);'),
      cubit('#h(emit) { emit.onEach(s, f); }'),

      handler('out.forEach(s, f);'),
      handler('void out.onEach(s, f).catch(g);'),
      bloc('#h(e, emit) { emit.forEach(s, f); }'),
      'function h(o: Emitter<S>) { o.onEach(s, f); }',
    ],
    right: [
      job('id.forEach(f); await out.delay(300);'),
      cubit('go = other(this, (out) => { out.forEach(s, f); });'),

      handler('await out.forEach(s, f);', 'async'),
      handler('return out.onEach(s, f);'),
      handler('e.list.forEach(f);'),
      handler('await Promise.all([out.onEach(s, f)]);', 'async'),
    ],
  },
  'no-late-emit': {
    wrong: [
      ...[
        'api.watch((s) => out(s));',
        'const stop = api.watch(out);',
        'api.fetchUser(e.id, (user) => out(user));',
        'onSnapshot(doc, (s) => out(s));',
        'this.stop = api.follow((s) => out(s));',
        's.subscribe({ next: (x) => out(x) });',
        's.subscribe({ next: out });',
        'socket.onmessage = (m) => out(m);',
        'new ResizeObserver(() => out(1)).observe(x);',
        'return s.subscribe(out);',
        'setTimeout(() => out.effect(1));',
        'follow(out);',
        'void follow(out).catch(f);',
        'Promise.all(list.map(async (x) => out(await x)));',
        'void Promise.allSettled(list.map(async (x) => out(await x))).then(f);',
        'const heard = (s) => out(s); api.watch(heard);',
        'function heard(s) { out(s); } socket.onmessage = heard;',
        'const load = async () => out(await x); load();',
      ].map((body) => handler(body)),
      helped('this.load(out);', 'async load(emit) { emit(await x); }'),
      helped('this.#load(e, out);', '#load = async (e, emit) => emit(await x);'),
      helped('this.load(out);', 'load(emit): Promise<void> { return x.then(emit); }'),
      job('api.watch((s) => out(s));'),

      handler('load().then((x) => out(x));'),
      handler('load().then(out).catch(f);'),
      handler('await a; setTimeout(() => out(1));', 'async'),
      handler('list.forEach(async (x) => out(await x));'),
      handler('s.subscribe((x) => { out(x); });'),
      handler('(async () => out(await x))();'),
    ],
    right: [
      ...[
        'return Promise.all(list.map(async (x) => out(await x)));',
        'const show = (s) => out(s); show(1); list.forEach(show);',
        'const load = async () => out(await x); return load();',
        'const load = async () => out(await x); load(); return done;',
        'return new Promise((end) => { const heard = (s) => (out(s), end()); api.watch(heard); });',
        'result.fold((l) => out(l), (r) => out(r));',
        'result.match({ ok: (x) => out(x) });',
        'this.group(() => out(1));',
        'return follow(out);',
        'return api.upload(file, { onProgress: (p) => out(p) });',
        'const set = (x) => out(x); set(1);',
        '(() => out(1))();',
        'this.inherited(out);',
      ].map((body) => handler(body)),
      helped('this.show(out);', 'show(emit) { emit(1); }'),
      helped('return this.load(out);', 'async load(emit) { emit(await x); }'),
      job('await api.upload(id, (p) => out(p));'),
      job('const sent = api.upload(id, (p) => out(p)); await sent;'),
      bloc(`constructor() { super(0); this.on('a', (e, out) => follow(out)); }`),

      handler('return load().then((x) => out(x));'),
      handler('list.forEach((x) => out(x));'),
      handler('await out.onEach(s, (x) => out(x));', 'async'),
      handler('s.subscribe(out); await aborted;', 'async'),
      handler('return new Promise((r) => { setTimeout(() => r(out(1))); });'),
    ],
  },
  'no-stale-state': {
    wrong: [
      ...[
        'this.emit({ ...this.state, a: await x })',
        'this.emit(this.state + (await x))',
        'this.emit(this.state.copyWith({ a: await x }))',
        'const s = this.state; const a = await x; this.emit({ ...s, a })',
        'const { list } = this.state; const a = await x; this.emit({ ...this.state, list: [...list, a] })',
        'const { state } = this; await x; this.emit(state)',
        'const s = this.state; const next = { ...s, n: 1 }; await save(next); this.emit(next)',
        'const next = { ...this.state, a: await x }; this.emit(next)',
        'const list = [...this.state.list, a]; await save(list); this.emit({ ...this.state, list })',
        'const n = this.state.n + 1; await x; this.emit({ ...this.state, n })',
        'const s = this.state; await save(s); this.emit({ ...s, a })',
        'const s = this.state; await save(s); this.emit(merge(s, a))',
        'const next = { ...this.state, at: Date.now() }; await x; this.emit(next)',
        'const s = this.state; try { return await x } catch { this.emit(s) }',
        'const s = this.state; if (a) await x; this.emit(s)',
        'const s = this.state; for await (const a of xs) this.emit({ ...s, a })',
        'const s = this.state; while (on) { this.emit(s); await x }',
        'const s = this.state; return x.then((a) => this.emit({ ...s, a }))',
      ].map(action),
      handler('out({ ...this.state, a: await x });', 'async'),
      job('out({ ...this.state, a: await x });'),
      job('const s = this.state; await out.forEach(xs, (a) => ({ ...s, a }));'),
      bloc(
        `constructor() { this.on('a', async function* () { yield { ...bloc.state, a: await x } }); }`,
      ).replace('class', 'const bloc = new OtherCubit(); class'),
    ],
    right: [
      ...[
        'const a = await x; this.emit({ ...this.state, a })',
        'this.emit({ a: await x, ...this.state })',
        'this.emit(await load(this.state.id))',
        'const { id } = this.state; const a = await load(id); this.emit({ ...this.state, a })',
        'const page = this.state.page + 1; const more = await get(page); this.emit({ ...this.state, page, more })',
        'const { query } = this.state; const hits = await find({ query }); this.emit({ shown: query, hits })',
        'const { typed } = this.state; await check(typed); const all = [...this.state.all, typed]; this.emit({ ...this.state, all })',
        'const id = this.state.length + 1; await work({ id }); this.emit(this.ending(id))',
        'const end = Date.now() + this.state.ms; await x; this.emit({ ms: end - Date.now() })',
        'const asked = load(this.state.id); await x; this.emit(await asked)',
        'const s = this.state; this.emit({ ...s, busy: true }); await x',
        'let s = this.state; await x; s = this.state; this.emit(s)',
        'const was = this.state.on; await x; this.emit(was ? a : b)',
        'const s = this.state; if (a) { await x; return } this.emit(s)',
        'const s = this.state; if (a) await x; else this.emit(s)',
        'const s = this.state; switch (a) { case 1: await x; break; default: this.emit(s) }',
        'while (on) { const s = this.state; this.emit(s); await x }',
        'for await (const a of feed(this.state.id)) this.emit(a)',
        'const { state, api } = this; await x; this.emit(api)',
        'const s = this.state; const f = async () => await x; this.emit(s)',
      ].map(action),
      job('await out.forEach(xs, (a) => ({ ...this.state, a }));'),
      job('out({ ...id.state, a: await x });'),
    ],
  },
  'no-state-mutation': {
    wrong: [
      'this.state.list.find(f).done = true',
      'const row = this.state.list.find(f); if (row) row.done = true',
      'this.state.list.forEach((row) => { row.done = true })',
      'this.state.list.forEach((row) => row.tags.push(1))',
      'this.emit(this.state.filter(f).map((row) => { row.n++; return row }))',
      'for (const row of this.state.list) row.done = true',
      'for (const [, row] of Object.entries(this.state)) row.done = true',
      'for (const { tags } of this.state.values()) tags.sort()',
      'this.state.byId.get(1).n = 1',
      'const next = { ...this.state, a: 1 }; next.list.push(1)',
      'const next = [...this.state]; next[0].done = true',
      'let list = this.state.list ?? []; list.push(1)',
      'const { state } = this; state.n = 1',
      '[this.state[0], this.state[1]] = [a, b]',

      'this.state.n = 1',
      'this.state.a!.b++',
      'delete this.state.a',
      'this.state.list?.push(1)',
      'this.emit(this.state.sort())',
      'Object.assign(this.state, p)',
      'const { list } = this.state; list.push(1)',
    ]
      .map(method)
      .concat(
        [
          'useBlocState(X).list.sort()',
          'const { list } = useBlocState(X); list.reverse()',
          'useBlocState(X, (s) => s.list).sort()',
          'useBlocState(X, (s) => s.list.sort())',
          'return <BlocBuilder bloc={X}>{(s) => s.list.sort()}</BlocBuilder>',
        ].map(watching),
        view('use(X).state.list.push(1)'),
        job('this.state.list.push(id);'),
        holding('Set<number>', 'this.emit(this.state.add(1))'),
        holding('{ s: Set<number> }', 'this.emit({ ...this.state, s: this.state.s.add(1) })'),
        holding('Readonly<Picks> | null', 'const { seen } = this.state; f(seen.set(a, 1))'),
        holding('{ rows: { tags: Set<S> }[] }', 'if (this.state.rows[i].tags.delete(1)) f()'),
        holding('Record<string, S[]>', 'const size = this.state.a.push(1)'),
        `class B extends Bloc<E, { at: Date }> { m() { f(this.state.at.setHours(0)) } }`,
        `class S { constructor(readonly s: Set<1>) {} } ${method('f(this.state.s.add(1))')}`,
        `class A extends Cubit { constructor() { super({ s: new Set() }) } m() { f(this.state.s.add(1)) } }`,
        `${holding('Set<1>', '')} ${watching('f(useBlocState(ACubit).add(1))')}`,
        'function f({ c }: Props) { c.state.list.push(1) }',
        `import { injectBlocState } from 'blocwork/angular'; class A { s = injectBlocState(X); m() { this.s().list.sort() } }`,
      ),
    right: [
      'this.state.list.filter(f).sort()',
      'this.state.list.map((row) => ({ ...row })).forEach((row) => { row.done = true })',
      'for (let n of this.state.list) n++',
      'this.state.list.reduce((all, row) => { all.push(row); return all }, [])',
      'const next = { ...this.state, list: [] }; next.list.push(1)',
      'const next = { ...this.state }; next.list = [...next.list]; next.list.push(1)',
      'const next = [...this.state]; next[i] = { ...next[i] }; next[i].done = true',
      'const next = structuredClone(this.state); next.list.push(1)',
      'const byId = new Map(this.state); byId.set(1, 2)',
      'let list = this.state.list; list = [...list]; list.push(1)',
      'const { ...rest } = this.state; rest.a = 1',

      '[...this.state].sort()',
      'this.emit(this.state.set(1, 2))',
      'Object.assign({}, this.state)',
      'const { a, ...rest } = this.state; rest.b = 1',
      'let n = this.state; n++',
      'const o = { f() { this.state.n = 1 } }',
    ]
      .map(method)
      .concat(
        [
          '[...useBlocState(X).list].sort()',
          'useBlocState(X, (s) => s.list.filter(f)).sort()',
          'other(X).list.sort()',
        ].map(watching),
        holding('Picks', 'this.emit({ ...this.state, kept: this.state.kept.add(1) })'),
        holding('Set<number>', 'this.emit(new Set(this.state).add(1))'),
        `import { Map } from 'immutable'; ${holding('Map<1, 2>', 'f(this.state.set(1, 2))')}`,
        `type S = T | S; type T = S | T; ${method('f(this.state.add(1))')}`,
      ),
  },
  'no-state-read-in-render': {
    wrong: [
      'const a = use(A); useEffect(f, [a.state])',
      'const a = use(A); if (ref.current) return a.state',

      'return use(A).state',
      'const a = use(A); return <p>{a.state.n}</p>',
      'const { state } = use(A)',
      'const a = use(A); return l.map(() => a.state)',
      'const a = use(A); return useMemo(() => a.state.n, [a])',
    ]
      .map(view)
      .concat(
        'function Row({ c }: { c: OtherCubit }) { return <b>{c.state}</b> }',
        'const c = new OtherCubit(0); function Row() { return <b>{c.state}</b> }',
        'function Row(props: Readonly<Props>) { return <b>{props.c.state}</b> }',
        'function Row(props: Props) { const { state } = props.c }',
        'const Row: React.FC<Props> = ({ c }) => <b>{c.state}</b>',
        'function useCount(c: OtherCubit | undefined) { return c?.state }',
      ),
    right: [
      'const a = use(A); useState(a.state.n)',
      'const a = use(A); useBlocState(a); return a.state',
      'const a = use(A); React.useRef({ n: a.state.n }); useReducer(f, a.state)',
      'const a = use(A); if (!ref.current) ref.current = a.state',

      'const a = use(A); return <p onClick={() => f(a.state)} />',
      'return other(A).state',
      'return use(A).history',
      'const a = use(A); useMemo(() => new Draft(a.state), [a])',
      'const a = use(A); const n = useBlocState(A); useMemo(() => f(a.state), [a, n])',
    ]
      .map(view)
      .concat(
        'function Row({ c }: { c: FakeBloc }) { return <b>{c.state}</b> }',
        'function Row({ c }: Props) { useBlocState(c); return <b>{c.state}</b> }',
        'function useCount(c: OtherCubit) { useEffect(() => c.subscribe(force)); return c.state }',
        'async function Page({ c }: Props) { return <b>{c.state}</b> }',
        'function describe({ c }: Props) { return c.state }',
      ),
  },
  'no-bloc-in-render': {
    wrong: [
      'ref.current = new OtherCubit()',
      'if (ready) ref.current = new OtherCubit()',
      'if (ref.current) ref.current = new OtherCubit()',
      'useRef(new OtherCubit())',

      'const a = new OtherCubit()',
      'return <P value={new OtherCubit()} />',
      'useState(new OtherCubit())',
    ].map(view),
    right: [
      'if (!ref.current) ref.current = new OtherCubit()',
      'if (ref.current === null) { const a = new OtherCubit(); ref.current = a }',
      'if (ref.current == undefined || ref.current.isClosed) ref.current = new OtherCubit()',
      'ref.current = ref.current ?? new OtherCubit()',
      'ref.current || (ref.current = new OtherCubit())',

      'useCreateBloc(() => new OtherCubit())',
      'new FakeBloc()',
      'ref.current ??= new OtherCubit()',
    ]
      .map(view)
      .concat('function Make() { return new OtherCubit() }'),
  },
  'no-unhandled-event': {
    wrong: [
      bloc(`constructor() { this.on('a', f, { cancelOn: 'b' }); }`, 'Tagged'),

      handling('Tagged', "['a', 'b']"),
      handling('Classes', 'X'),
      handling('ByEnum', 'K.In'),
      handling('{ type: K }', "'in'"),
      handling('{ type: typeof O.In } | { type: typeof O.Ping }', 'O.Ping'),
      `enum L { A = 'a' } ${bloc('m() { this.add({ type: L.A }) }')}`,
      handling("{ type: 'z' }"),
      bloc("m() { this.add({ type: 'z' }) }"),
    ],
    right: [
      bloc(`constructor() { this.on('a', f, { cancelOn: ['b', 'c'] }); }`, 'Tagged'),
      bloc(`constructor() { this.on(X, f, { cancelOn: P }); }`, 'Classes'),
      bloc(`constructor(options) { this.on('a', f, options); }`, 'Tagged'),

      handling('Tagged', "['a', 'b']", "'c'"),
      handling('Classes', 'P'),
      handling('ByEnum', '[K.In, K.Ping]'),
      handling('ByEnum', 'O.In', "'ping'"),
      handling('ByEnum', 'K.In', 'K[name]'),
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
      bloc('readonly go = task(this, f);'),

      bloc('#a() {} private b() {} static c() {} get d() {} close() {} onError() {}'),
      cubit('go() {}'),
    ],
  },
  'no-public-mutable-fields': {
    wrong: [cubit('n = 0'), bloc('constructor(public api: Api) {}')],
    right: [
      cubit('go = task(this, f);'),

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
      job('return undefined'),
      cubit('m(): Promise<ProcessResult<S>> { return this.go(1) }'),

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
