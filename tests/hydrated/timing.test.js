import { memoryStorage } from 'blocwork/hydrated';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { open } from './saved.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void (vi.useRealTimers(), vi.unstubAllGlobals()));

const FRAME_MS = 16;
const large = (n, length = 1e6) => ({ n, text: 'x'.repeat(length) });
const storedIn = (storage) => JSON.parse(storage.getItem('k')).state.n;

test.each([1e6, 1e7])(
  'a state of %i characters that changes on every frame is written rarely, and within a second',
  async (length) => {
    const storage = memoryStorage();
    const setItem = vi.spyOn(storage, 'setItem');
    const { bloc } = open(storage);
    const times = [];
    setItem.mockImplementation(() => void times.push(Date.now()));
    for (let n = 0; n < 300; n++) {
      bloc.set(large(n, length));
      await vi.advanceTimersByTimeAsync(FRAME_MS);
    }
    const pauses = times.slice(1).map((time, n) => time - times[n]);
    expect(pauses.length).toBeGreaterThan(3);
    expect(pauses.filter((ms) => ms < 400 || ms > 1000 + FRAME_MS)).toEqual([]);
  },
);

test.each(['flush', 'close', 'hiding', 'pagehide'])(
  '%s does not wait for the pause',
  async (way) => {
    vi.stubGlobal('window', new EventTarget());
    vi.stubGlobal('document', Object.assign(new EventTarget(), { visibilityState: 'visible' }));
    const storage = memoryStorage();
    const { bloc } = open(storage);
    for (const n of [1, 2]) {
      bloc.set(large(n));
      await vi.advanceTimersByTimeAsync(FRAME_MS);
    }
    expect(storedIn(storage)).toBe(1);
    if (way === 'hiding') {
      globalThis.document.visibilityState = 'hidden';
      globalThis.document.dispatchEvent(new Event('visibilitychange'));
    } else if (way === 'pagehide') globalThis.window.dispatchEvent(new Event('pagehide'));
    else void bloc[way]();
    expect(storedIn(storage)).toBe(2);
  },
);

test('on React Native no write waits for a timer, and a missing storage is reported', async () => {
  vi.stubGlobal('navigator', { product: 'ReactNative' });
  const storage = memoryStorage();
  const [stored, unstored] = [open(storage), open(undefined)];
  for (const n of [1, 2]) {
    for (const { bloc } of [stored, unstored]) bloc.set(large(n));
    for (let jobs = 0; jobs < 10; jobs++) await undefined;
    expect(storedIn(storage)).toBe(n);
  }
  expect(unstored.errors[0].message).toMatch(/Pass \{ storage \}/);
});

test('on a server without a storage, changes are skipped in silence, but flush rejects', async () => {
  const { bloc, errors } = open(undefined, { sync: true });
  bloc.set('rendered');
  expect(vi.getTimerCount()).toBe(0);
  await bloc.close();
  expect(errors).toEqual([]);
  await expect(open(undefined).bloc.flush()).rejects.toThrow(/Pass \{ storage \}/);
});
