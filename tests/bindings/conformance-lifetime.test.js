import { createToken, family } from 'blocwork';
import { expect, test, vi } from 'vitest';
import { Box, collectUntil, deferred, OpenBloc, tick } from '../support/blocs.js';
import { inEachBinding } from './drivers/index.js';

const [Source, Database] = ['Source', 'Database'].map(createToken);

class Double extends Box {
  constructor(source) {
    super(source.state * 2);
    source.subscribe((state) => this.set(state * 2));
  }
}

/** A bloc whose save outlasts `close`, and notes in `log` when it is over. */
function saving(log, until) {
  const bloc = new OpenBloc('');
  bloc.on('save', () => until.then(() => void log.push('saved')), { finishOnClose: true });
  return bloc;
}

inEachBinding((mount, name) => {
  const arrangements = Object.entries({
    'in components of their own': (layers) => layers,
    'in one component': (together) => [{ together }],
  });

  test.each(arrangements)('providers %s end inner first', async (_, arrange) => {
    const log = [];
    const logged = (name) => Object.assign(new Box(name), { close: () => void log.push(name) });
    const layers = arrange([
      { repository: Map, create: () => new Map(), dispose: () => log.push('pool') },
      { repository: Database, create: (read) => read(Map), dispose: () => log.push('database') },
      { bloc: Source, create: (read) => (read(Database), logged('outer')) },
      { bloc: Box, create: (read) => (read(Source), logged('inner')) },
    ]);
    await (await mount(layers, { watch: Box })).unmount();
    await expect.poll(() => log).toEqual(['inner', 'outer', 'database', 'pool']);
  });

  test.each(arrangements)('a repository waits for finishOnClose work, %s', async (_, arrange) => {
    const [log, gate] = [[], deferred()];
    const layers = arrange([
      { repository: Database, create: () => ({}), dispose: () => log.push('disposed') },
      { bloc: OpenBloc, create: () => saving(log, gate.promise) },
    ]);
    // The bloc is made first, and gets the repository by another way than `read`.
    const leaving = (bloc) => bloc.add({ type: 'save' });
    await (
      await mount(layers, { read: OpenBloc, repository: Database, got() {}, leaving })
    ).unmount();
    await tick();
    expect(log).toEqual([]);
    gate.resolve();
    await expect.poll(() => log).toEqual(['saved', 'disposed']);
  });

  test('the clean-ups of the components below still find a bloc open', async () => {
    const seen = [];
    const leaf = { read: Box, leaving: (box) => seen.push(box.isClosed) };
    await (await mount([{ bloc: Box, create: () => new Box(0) }, { uses: leaf }], leaf)).unmount();
    expect(seen).toEqual([false, false]);
  });

  test('a bloc that ends alone does not end the repository above it', async () => {
    const [made, dispose] = [[], vi.fn()];
    const create = (read) => made[made.push(new Box(read(Database))) - 1];
    const view = await mount(
      [
        { repository: Database, create: () => 'db', dispose },
        { keyed: true },
        { bloc: Box, create },
      ],
      { watch: Box },
    );
    await view.setProp(1);
    await expect.poll(() => made.map((bloc) => bloc.isClosed)).toEqual([true, false]);
    expect(dispose).not.toHaveBeenCalled();
  });

  function doubling(options) {
    const sources = [new Box(1), new Box(2)];
    const made = [];
    const create = (read) => made[made.push(new Double(read(Source))) - 1];
    const layers = [
      { bloc: Source, valueFor: (prop) => sources[prop] },
      { bloc: Double, create, ...options },
    ];
    return { sources, made, layers };
  }

  test('a value that merely changes identity rebuilds nothing', async () => {
    const { sources, made, layers } = doubling();
    const view = await mount(layers, { watch: Double });
    await view.setProp(1);
    await view.act(() => sources[0].set(5));
    expect([view.text(), made.length]).toEqual(['10', 1]);
  });

  test('a dependency that closes but stays provided rebuilds nothing', async () => {
    const { sources, made, layers } = doubling();
    const view = await mount(layers, { watch: Double });
    await view.act(() => sources[0].close());
    expect([view.text(), made.length]).toEqual(['2', 1]);
  });

  test.each(['before', 'after'])(
    'a bloc is rebuilt when what it read closes %s it is replaced',
    async (order) => {
      const { sources, made, layers } = doubling();
      const [listener, onEffect] = [vi.fn(), vi.fn()];
      const leaf = { watch: Double, listen: Double, listener, effects: Double, onEffect };
      const view = await mount(layers, leaf);
      if (order === 'before') await view.act(() => sources[0].close());
      await view.setProp(1);
      await view.act(() => sources[0].close());
      await expect.poll(view.text).toBe('4');
      await view.act(() => (sources[1].set(5), made[1].send('toast')));
      expect([view.text(), listener.mock.calls, onEffect.mock.calls]).toEqual([
        '10',
        [[10, 4]],
        [['toast']],
      ]);
      expect(made.map((bloc) => bloc.isClosed)).toEqual([true, false]);
      await view.unmount();
      await expect.poll(() => made[1].isClosed).toBe(true);
    },
  );

  test('a rebuild reaches all who read the rebuilt, and the old ones end inner first', async () => {
    const [sources, log] = [[new Box('a'), new Box('b')], []];
    const create = (read) => {
      const { name } = read(Database);
      return Object.assign(new Box(name), { close: () => void log.push(`bloc ${name}`) });
    };
    const view = await mount(
      [
        { bloc: Source, valueFor: (prop) => sources[prop] },
        {
          repository: Database,
          create: (read) => ({ name: read(Source).state }),
          dispose: ({ name }) => log.push(`database ${name}`),
        },
        { bloc: Box, create },
      ],
      { watch: Box },
    );
    await view.setProp(1);
    await view.act(() => sources[0].close());
    await expect.poll(() => [view.text(), log]).toEqual(['"b"', ['bloc a', 'database a']]);
  });

  test('garbage collection closes nothing that is mounted', async () => {
    let box;
    const view = await mount([{ bloc: Box, create: () => (box = new Box(0)) }], { watch: Box });
    let rounds = 0;
    await collectUntil(() => rounds++ > 2);
    await view.act(() => box.set(1));
    expect(view.text()).toBe('1');
  });

  // An Angular component cannot provide what it has injected.
  if (name !== 'angular')
    test.each([
      ['own bloc', (own) => ({ own })],
      ['member of a family', (create) => ({ memberOf: family(create) })],
    ])("a component's %s outlasts the work of the blocs below it", async (_, hold) => {
      const [log, gate] = [[], deferred()];
      const outer = Object.assign(new Box(0), { close: () => void log.push('outer closed') });
      const view = await mount(
        [
          { bloc: Source, ...hold(() => outer) },
          { bloc: OpenBloc, create: (read) => (read(Source), saving(log, gate.promise)) },
        ],
        { read: OpenBloc, leaving: (bloc) => bloc.add({ type: 'save' }) },
      );
      await view.unmount();
      await tick();
      gate.resolve();
      await expect.poll(() => log).toEqual(['saved', 'outer closed']);
    });
});
