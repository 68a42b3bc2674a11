// @vitest-environment jsdom
import {
  Bloc,
  cancel,
  concurrent,
  configure,
  debounce,
  droppable,
  keepLatest,
  restartable,
  sequential,
  task,
  throttle,
} from 'blocwork';
import { blocTest, setTestRunner } from 'blocwork/test';
import fc from 'fast-check';
import mermaid from 'mermaid';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Box, OpenBloc } from '../support/blocs.js';
import { openInspector } from './panel.js';
import { CartBloc, SearchBloc, StockCubit } from './shop.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pass = (ms) => vi.advanceTimersByTimeAsync(ms);
const after = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));
const api = {
  search: (query) => after(400, [query]),
  reserve: () => after(200),
  pay: () => after(300).then(() => Promise.reject(new Error('declined'))),
  stock: (shop) => after(100, { [shop]: 1 }),
};

/** Fills in `build`, puts `classes` in place of the imports, and runs the copied test. */
async function run(source, build, classes = {}) {
  configure({ observer: undefined });
  let body;
  setTestRunner({
    test: (_name, ...rest) => (body = rest.find((each) => typeof each === 'function')),
    expect,
  });
  const scope = { blocTest, cancel, build, ...classes };
  const code = source.replace(/^import .*/gm, '').replace(/build: .*\*\/\)/, 'build');
  new Function(...Object.keys(scope), code)(...Object.values(scope));
  setTestRunner(undefined);
  await body().catch((error) => Promise.reject(new Error(`${error.message}\n${source}`)));
}

test('a recording becomes a test that a person would write', async () => {
  const panel = await openInspector({ redact: ['card'] });
  const cart = new CartBloc(api);
  await pass(1000);
  cart.add({ type: 'added', name: 'Tea', price: 4 });
  await pass(1000);
  cart.add({ type: 'paid', card: '4111' });
  await pass(50);
  cart.add({ type: 'paid', card: '4111' });
  await pass(1000);
  const source = panel.copy('blocTest');
  await run(source, () => new CartBloc(api));
  expect(source).toMatchInlineSnapshot(`
    "import { blocTest } from 'blocwork/test';
    // Import CartBloc here.
    // Where it matters, put values of your own for the redacted ones.

    const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

    blocTest('CartBloc does what was recorded', {
      build: () => new CartBloc(/* its dependencies, faked */),
      seed: { items: [], total: 0, card: null },
      act: async (bloc) => {
        await bloc.process({ type: 'added', name: 'Tea', price: 4 });
        bloc.add({ type: 'paid', card: '[redacted 1]' });
        await pause(50);
        bloc.add({ type: 'paid', card: '[redacted 1]' });
      },
      expect: [
        { items: [{ name: 'Tea', price: 4 }], total: 4, card: null },
        { items: [{ name: 'Tea', price: 4 }], total: 4, card: '[redacted 1]' },
      ],
      effects: [{ toast: 'Tea is in your cart' }],
      errors: [Error],
    });
    "
  `);
});

test('the test passes on the same bloc, and fails on one that differs', async () => {
  const panel = await openInspector();
  const cart = new CartBloc(api);
  for (const event of [
    { type: 'paid' },
    { type: 'added', name: 'a', price: 1 },
    { type: 'added', name: 'b', price: 2 },
    { type: 'paid', card: 1 },
  ]) {
    cart.add(event);
    await pass(150);
  }
  await pass(1000);
  const source = panel.copy('blocTest');
  await run(source, () => new CartBloc(api));
  await expect(run(source, () => new CartBloc({ ...api, pay() {} }))).rejects.toThrow(
    /errors differ/,
  );
});

test('tasks, a call to cancel and work that is still running are played again', async () => {
  const panel = await openInspector();
  const stock = new StockCubit(api);
  for (const [shop, ms] of [
    ['a', 500],
    ['b', 50],
    ['c', 500],
    ['d', 50],
  ]) {
    stock.refresh(shop);
    await pass(ms);
  }
  cancel(stock, stock.refresh);
  await pass(500);
  stock.refresh('e');
  await run(panel.copy('blocTest'), () => new StockCubit(api));
});

test('a test begins at the oldest kept event that met no other, and after a pause', async () => {
  const panel = await openInspector({ limit: 12 });
  const search = new SearchBloc(api);
  const type = async (...queries) => {
    for (const query of queries) await (search.add({ type: 'typed', query }), pass(300));
    await pass(1000);
  };
  for (const word of 'abcde') await type(word, word + word);
  const truncated = panel.copy('blocTest');
  panel.press('Pause');
  await type('unseen');
  panel.press('Resume');
  await type('f');
  const resumed = panel.copy('blocTest');
  expect([truncated, resumed]).toEqual([
    expect.stringMatching(/seed: .*'cc'/),
    expect.stringMatching(/seed: .*'unseen'/),
  ]);
  for (const source of [truncated, resumed]) await run(source, () => new SearchBloc(api));
});

test('events that the bloc adds itself are not added twice', async () => {
  class Chain extends Bloc {
    constructor() {
      super([]);
      const note = ({ type }, emit) => emit([...this.state, type]);
      this.on(['now', 'later'], note);
      this.on(
        'started',
        async (event, emit) => (note(event, emit), await after(100), note(event, emit)),
      );
      this.on('pressed', async (event, emit) => {
        note(event, emit);
        this.add({ type: 'now' });
        await after(100);
        this.add({ type: 'later' });
      });
      this.add({ type: 'started' });
    }
  }
  const panel = await openInspector();
  const bloc = new Chain();
  for (const type of ['pressed', 'later', 'pressed'])
    await pass(500).then(() => bloc.add({ type }));
  await pass(500);
  await run(panel.copy('blocTest'), () => new Chain());
});

test.each([
  ['named after them', { load: 'todos/load', saved: 'todos/saved' }],
  ['with other names', { load: 'a1', saved: 'a2' }],
])('nor are they where kinds are constants %s', async (_name, Kinds) => {
  class Todos extends Bloc {
    constructor() {
      super(0);
      this.on(Kinds.load, async (_, emit) => (await after(20), emit(this.state + 1)));
      this.on(Kinds.saved, () => this.add({ type: Kinds.load }));
    }
  }
  const panel = await openInspector();
  const bloc = new Todos();
  for (const type of [Kinds.saved, Kinds.load]) await pass(500).then(() => bloc.add({ type }));
  await pass(500);
  await run(panel.copy('blocTest'), () => new Todos());
});

test("a constant that names another kind does not make an event the bloc's own", async () => {
  const Kinds = { load: 'todos/load', saved: 'todos/saved' };
  class Todos extends Bloc {
    constructor() {
      super(0);
      this.on(Kinds.load, (_, emit) => emit(this.state + 1));
      this.on(Kinds.saved, () => this.add({ type: Kinds.load }));
    }
  }
  const panel = await openInspector();
  const bloc = new Todos();
  await pass(500);
  for (const type of [Kinds.saved, Kinds.saved]) bloc.add({ type });
  await pass(500);
  await run(panel.copy('blocTest'), () => new Todos());
});

test('a private task leaves a note, and the test passes once that is filled in', async () => {
  class Cart extends Box {
    #sync = task(this, async (emit, id) => emit(await after(30, id)));
    sync = (id) => this.#sync(id);
    stop = () => cancel(this, this.#sync);
  }
  const panel = await openInspector();
  const cart = new Cart(0);
  await pass(100);
  cart.sync(1);
  await pass(10);
  cart.stop();
  await pass(100);
  cart.sync(2);
  await pass(100);
  const source = panel.copy('blocTest');
  expect(source).not.toContain('bloc.task');
  const filled = source
    .replace(/\/\/ TODO: call the method that runs a private task with /g, 'bloc.sync')
    .replace(/\/\/ TODO: call the method that cancels a private task.*/, 'bloc.stop()');
  await run(filled, () => new Cart(0));
});

test("the platform's values are made again, and need no import", async () => {
  const form = new FormData();
  for (const name of ['a', 'a', 'user[token]']) form.append(name, name === 'a' ? 'x' : 'S1');
  const value = {
    query: new URLSearchParams('a=1&a=2&token=S2'),
    url: new URL('http://127.0.0.1/?user[token]=S3&user%5Btoken%5D=S4&a.token=S5'),
    headers: new Headers({ Token: 'S6', accept: 'x' }),
    file: new File(['abc'], 'a.txt', { type: 'text/plain', lastModified: 7 }),
    buffer: new Uint8Array([1, 2]).buffer,
    form,
    pending: Promise.resolve(),
  };
  const build = (heard = () => {}) => {
    const bloc = new OpenBloc(0);
    bloc.on('set', (event, emit) => (heard(event.value), emit(1)));
    return bloc;
  };
  const panel = await openInspector({ redact: ['token', 'Token'] });
  const bloc = build();
  await pass(10);
  bloc.add({ type: 'set', value });
  const source = panel.copy('blocTest');
  expect(source).toContain('// Import OpenBloc here.');
  expect(source + panel.choose('set').everything()).not.toMatch(/S\d/);
  let made;
  await run(source, () => build((given) => (made = given)));
  const { query, headers, file, buffer } = made;
  expect([query.getAll('a'), made.form.getAll('a'), headers.get('accept')]).toEqual([
    ['1', '2'],
    ['x', 'x'],
    'x',
  ]);
  expect([file.name, file.size, file.type, file.lastModified]).toEqual([
    'a.txt',
    3,
    'text/plain',
    7,
  ]);
  expect([...new Uint8Array(buffer)]).toEqual([1, 2]);
});

test('the diagram shows a task as its call', async () => {
  const panel = await openInspector();
  const stock = new StockCubit(api);
  for (const shop of ['a', 'b']) stock.refresh(shop);
  expect(panel.copy('Mermaid').split('\n  ').slice(4)).toEqual([
    'View->>B1: refresh("a")',
    'View->>B1: refresh("b")',
    'B1--xView: cancelled refresh("a")',
  ]);
});

test('the filter finds a word far into a payload or a state, but no redacted one', async () => {
  const panel = await openInspector({ redact: ['card'] });
  const value = { title: 'x '.repeat(250) + 'thread', rows: Array(300).fill(0), tag: 'needle' };
  new SearchBloc(api).add({ type: 'typed', value, card: 'secret' });
  new Box(0).set(value);
  const found = (word) => (panel.filter(word), panel.events().length);
  expect(['needle', 'thread', 'secret'].map(found)).toEqual([2, 2, 0]);
});

test('any value and any text come back as they were', async () => {
  class Money {
    cents = 5n;
  }
  class Refused extends Error {
    code = 7;
  }
  const build = () => {
    const bloc = new OpenBloc(0);
    bloc.on('set', ({ value }, emit) => emit({ value }));
    bloc.on(Money, (money, emit) => emit(money));
    return bloc;
  };
  const values = fc.sample(
    fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
      stringUnit: 'binary',
      maxDepth: 2,
    }),
    { seed: 1, numRuns: 60 },
  );
  const texts = ["'", '\\"', '\\', '\n\u2028', '${a}`', '*/', "');process.exit(1);('"];
  const panel = await openInspector();
  const bloc = build();
  for (const value of [
    ...values,
    ...texts,
    ...texts.map((text) => ({ [text]: -0 })),
    JSON.parse('{"__proto__":1}'),
    new URL('http://127.0.0.1/a'),
    /a\/b/g,
    new TypeError('t', { cause: 1 }),
    new Refused('no'),
  ])
    bloc.add({ type: 'set', value });
  bloc.add(new Money());
  const source = panel.copy('blocTest');
  expect(source).toContain('// Import OpenBloc, Refused, Money here.');
  await run(source, build, { Money, Refused });
});

test('under any transformer and any timing, the copied test passes', async () => {
  const transformers = [
    concurrent,
    sequential,
    droppable,
    restartable,
    keepLatest,
    () => debounce(253, restartable()),
    () => throttle(353),
    () => throttle(353, sequential(), { trailing: true }),
  ];
  const events = fc.array(
    fc.tuple(fc.constantFrom(0, 100, 200, 400, 900), fc.constantFrom(0, 57, 157, 457)),
    { minLength: 1, maxLength: 6 },
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...transformers),
    events,
    async (transformer, plan) => {
      const build = () => {
        const bloc = new OpenBloc('');
        const handler = async ({ id, ms }, emit) => {
          emit(`${bloc.state}<${id}`);
          if (ms) await emit.delay(ms);
          emit(`${bloc.state}${id}>`);
        };
        bloc.on('go', handler, { transformer: transformer() });
        return bloc;
      };
      const panel = await openInspector();
      const bloc = build();
      for (const [id, [gap, ms]] of plan.entries()) {
        if (gap) await pass(gap);
        bloc.add({ type: 'go', id, ms });
      }
      await pass(5000);
      await run(panel.copy('blocTest'), build);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: Number(process.env.RUNS ?? 40) });
});

test("a Cubit's plain methods leave a note, and an empty or huge recording says why not", async () => {
  const panel = await openInspector();
  expect(panel.copy('blocTest')).toMatch(/timeline is empty/);
  const box = new Box(0);
  await pass(1);
  box.set('a\nb');
  expect(panel.copy('blocTest')).toContain(
    '// TODO: call the method that gave the state "a\\nb"\n',
  );
  box.set(Array(300_000).fill(0));
  expect(panel.copy('blocTest')).toMatch(/too large/);
});

test("the diagram has what the filter keeps, and Mermaid's parser reads it", async () => {
  const panel = await openInspector();
  const search = new SearchBloc(api);
  new Box(0).set(1);
  for (const query of ['a;', 'b']) search.add({ type: 'typed', query });
  await pass(200);
  search.add({ type: 'cleared' });
  panel.filter('search');
  const diagram = panel.copy('Mermaid');
  expect(diagram.split('\n  ').slice(2)).toEqual([
    'participant B1 as SearchBloc',
    'participant States',
    'View->>B1: { type: "typed", query: "a#59;" }',
    'View->>B1: { type: "typed", query: "b" }',
    'B1--xView: dropped { type: "typed", query: "a#59;" }',
    'B1->>States: { status: "loading", query: "b", hits: [] }',
    'View->>B1: { type: "cleared" }',
    'B1--xView: cancelled { type: "typed", query: "b" }',
  ]);
  vi.useRealTimers();
  await mermaid.parse(diagram);
});
