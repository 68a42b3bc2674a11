import {
  clearAll,
  encrypted,
  HydratedCubit,
  HydrationError,
  memoryStorage,
  preload,
  recover,
  withFallback,
} from 'blocwork/hydrated';
import { scenario } from './scenario';
import { sleep } from './timers';

class Note extends HydratedCubit {
  constructor(storage, options, initial = 'new') {
    super(initial, { key: 'note', storage, ...options });
  }
  onError(error) {
    (this.errors ??= []).push(error);
  }
}

async function store(storage, state, options) {
  const note = new Note(storage, options);
  await note.hydrated;
  note.emit(state);
  await note.close();
}

/** Answers later, as AsyncStorage does. */
function slowStorage() {
  const inner = memoryStorage();
  const later =
    (method) =>
    (...args) =>
      sleep(5).then(() => inner[method](...args));
  const methods = ['getItem', 'setItem', 'removeItem'];
  return Object.fromEntries(methods.map((method) => [method, later(method)]));
}

scenario(
  'rich values come back',
  [[['a', 1]], ['b'], 5, '9007199254740993', true, [0x61, 0xde00, 0xd83d], '😀<'],
  async () => {
    const storage = memoryStorage();
    await store(storage, {
      map: new Map([['a', 1]]),
      set: new Set(['b']),
      date: new Date(5),
      big: BigInt('9007199254740993'),
      nan: NaN,
      half: 'a\ude00\ud83d',
      text: '😀<',
    });
    const { map, set, date, big, nan, half, text } = new Note(storage).state;
    const codes = half.split('').map((each) => each.charCodeAt(0));
    return [[...map], [...set], date.getTime(), String(big), Number.isNaN(nan), codes, text];
  },
);

scenario(
  'a slow storage restores later, or at once after preload',
  ['new', 'old', 'old'],
  async () => {
    const storage = slowStorage();
    await store(storage, 'old');
    const late = new Note(storage);
    const before = late.state;
    await late.hydrated;
    await late.close();
    await preload(['note'], storage);
    return [before, late.state, new Note(storage).state];
  },
);

scenario('sync without BroadcastChannel still stores', 'kept', async () => {
  const storage = memoryStorage();
  await store(storage, 'kept', { sync: true });
  return new Note(storage, { sync: true }).state;
});

scenario('an old version is migrated', 'OLD', async () => {
  const storage = memoryStorage();
  await store(storage, 'old');
  return new Note(storage, { version: 2, migrate: { 2: (text) => text.toUpperCase() } }).state;
});

scenario('an unreadable entry is reported and kept', [true, ['{broken']], async () => {
  const storage = memoryStorage();
  await store({ ...storage, setItem: (key) => storage.setItem(key, '{broken') }, 'old');
  const note = new Note(storage);
  note.emit('next');
  await note.close();
  const kept = await recover('note', storage);
  return [note.errors[0] instanceof HydrationError, kept.map(({ text }) => text)];
});

scenario(
  'picked fields move from an older storage, and are cleared',
  [{ a: 1, b: 0 }, 0, 0],
  async () => {
    const [older, storage] = [memoryStorage(), memoryStorage()];
    const options = { pick: ['a'], maxAge: 60_000 };
    const first = new Note(older, options, { a: 0, b: 0 });
    first.emit({ a: 1, b: 1 });
    await first.close();
    const second = new Note(withFallback(storage, older), options, { a: 0, b: 0 });
    await second.hydrated;
    await second.close();
    const left = [...older.keys()].length;
    await clearAll(storage);
    return [second.state, left, [...storage.keys()].length];
  },
);

scenario('encrypted says what it lacks', true, async () => {
  try {
    return encrypted(memoryStorage(), {});
  } catch (error) {
    return error.message.includes('needs crypto.subtle');
  }
});

scenario('bytes come back without btoa', [0, 127, 255, 1], async () => {
  const storage = memoryStorage();
  await store(storage, new Uint8Array([0, 127, 255, 1]));
  return [...new Note(storage).state];
});
