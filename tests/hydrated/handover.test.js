import { debounce, sequential } from 'blocwork';
import { HydratedBloc } from 'blocwork/hydrated';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { deferred, never } from '../support/blocs.js';
import { keptValues, load, open, over, PACES, save } from './saved.js';
import { muteWarnings, soon } from './watching.js';

let warn;
beforeEach(() => void (warn = muteWarnings()));
afterEach(() => vi.restoreAllMocks());

class Draft extends HydratedBloc {
  constructor(storage, sending) {
    super('initial', { key: 'k', storage });
    const send = async ({ text }, emit) => (await sending, emit(text));
    this.on('typed', send, { transformer: debounce(60_000, sequential()), finishOnClose: true });
  }
}

describe.each(PACES)('on a %s storage', (_name, pace) => {
  describe.each(['one adapter', 'an adapter each'])('with %s', (adapters) => {
    let storage;
    beforeEach(() => {
      const map = new Map();
      const shared = over(map, pace);
      storage = () => (adapters === 'one adapter' ? shared : over(map, pace));
    });

    test('each bloc of a quick series starts from the last word of the one before', async () => {
      let last = 'initial';
      let closed;
      for (const word of ['one', 'two', 'three']) {
        const { bloc } = open(storage());
        if (pace.isAsync) await bloc.hydrated;
        expect(bloc.state).toBe(last);
        bloc.set((last = word));
        closed = bloc.close();
      }
      await closed;
      expect([(await load(storage())).state, await keptValues(storage())]).toEqual(['three', []]);
      expect(warn).not.toHaveBeenCalled();
    });

    test('a bloc built right after a clear starts from its initial state', async () => {
      await save(storage(), 'secret');
      const { bloc } = open(storage());
      void bloc.clear();
      void bloc.close();
      expect(await load(storage())).toEqual({ state: 'initial', errors: [] });
    });

    test('what finishOnClose work emits is stored, and reaches the next bloc', async () => {
      const sending = deferred();
      const first = new Draft(storage(), sending.promise);
      await first.hydrated;
      first.add({ type: 'typed', text: 'last word' });
      const closed = first.close();
      const second = new Draft(storage());
      sending.resolve();
      await closed;
      await soon(() => expect(second.state).toBe('last word'));
      await second.close();
      expect((await load(storage())).state).toBe('last word');
      expect(warn).not.toHaveBeenCalled();
    });
  });

  test('an edit beside a newer version survives the next upgrade', async () => {
    const map = new Map();
    const at = (version) => ({ version, migrate: { 2: (old) => old, 3: (old) => old } });
    const { bloc } = open(over(map, pace), at(2));
    await bloc.hydrated;
    bloc.set('two');
    await bloc.flush();
    await save(over(map, pace), 'one', at(1));
    await save(over(map, pace), 'three', at(3));
    bloc.set('two again');
    await bloc.close();
    expect(await keptValues(over(map))).toEqual(['one', 'two again']);
  });
});

test('a read that fails while catching up is reported, and rejects nothing', async () => {
  const map = new Map();
  const writing = deferred();
  const { bloc: first } = open({ ...over(map), setItem: () => writing.promise });
  first.set('slow');
  void first.close();
  const storage = over(map);
  const { bloc, errors } = open(storage);
  await bloc.hydrated;
  storage.getItem = () => Promise.reject(new Error('busy'));
  writing.resolve();
  await soon(() => expect(errors[0].problem).toBe('read'));
  await bloc.close();
});

test('a storage that hangs does not hold up another with the same key', async () => {
  const key = 'hanging';
  const { bloc } = open({ ...over(new Map()), setItem: never }, { key });
  bloc.set('stuck');
  void bloc.close();
  const storage = await save(over(new Map()), 'free', { key });
  expect((await load(storage, { key })).state).toBe('free');
});
