import { readFile } from 'node:fs/promises';
import { setTimeout as realSleep } from 'node:timers/promises';
import { withOverrides } from 'blocwork';
import { HydratedCubit, memoryStorage } from 'blocwork/hydrated';
import { findRaces, RaceError } from 'blocwork/test';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Box, OpenBloc } from '../../support/blocs.js';

afterEach(() => void (vi.useRealTimers(), vi.restoreAllMocks()));

/** Events whose handler gets a deferred `get`. The state must never be 'bad'. */
const proving = (handler, { count = 2, on, ...options } = {}) =>
  findRaces({
    build(defer) {
      const get = defer('get', (id) => id);
      const bloc = new OpenBloc(0);
      bloc.on('go', ({ id }, emit) => handler({ id, emit, get, bloc }), on);
      return bloc;
    },
    events: Array.from({ length: count }, (_, id) => ({ type: 'go', id })),
    invariant: (state) => state !== 'bad',
    exhaustive: true,
    ...options,
  });

async function expectRefusal(search, message) {
  const error = await search.then(expect.unreachable, (error) => error);
  expect(error.message).toMatch(message);
  expect(error).not.toBeInstanceOf(RaceError);
}

describe('a bloc that does not repeat itself gets no proof:', () => {
  let made = 0;
  test.each([
    ['the time in its state', ({ emit }) => emit(Date.now())],
    ['a Date in its state', ({ emit }) => emit(new Date())],
    ['performance.now() in a call', ({ get }) => get(performance.now())],
    ['a branch on the weekday', ({ emit }) => emit(new Date().getDay() === 3)],
    ['a rare random branch', ({ emit }) => emit(Math.abs(Math.random() - 0.4) < 1e-9)],
    ['a random delay', ({ emit }) => emit.delay(100 * Math.random())],
    ['a random id', ({ get }) => get(crypto.randomUUID())],
    ['rare random bytes', ({ emit }) => emit(crypto.getRandomValues(new Uint32Array(1))[0] === 7)],
    ['a counter outside build', ({ emit }) => emit(++made)],
    [
      'an age that counts in one order only',
      async ({ id, emit, get, bloc }) => {
        await get(id);
        const now = Date.now();
        if (id === 1) bloc.since = now;
        else if (now - bloc.since > 60_000) emit('stale');
      },
    ],
  ])('%s', async (_name, handler) => {
    await expectRefusal(proving(handler), /does not repeat itself/);
    await expectRefusal(proving(handler, { invariant: undefined }), /does not repeat itself/);
  });

  test('a sample with an invariant still passes, with a warning', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    await proving(({ emit }) => emit(Math.random()), { exhaustive: false });
    expect(warn.mock.calls.join()).toMatch(/does not repeat itself/);
  });

  test('its race is still found', async () => {
    const handler = async ({ id, emit, get, bloc }) => {
      await get(id);
      emit(id === 0 && bloc.state !== 0 ? 'bad' : 1 + Math.random());
    };
    await expect(proving(handler, { seed: 1 })).rejects.toThrow(RaceError);
  });
});

describe('a proof is given to a bloc that', () => {
  test('only logs the time', async () => {
    const log = [];
    await proving(async ({ id, get }) => log.push(Date.now(), await get(id)));
    expect(log).not.toEqual([]);
  });

  test('uses a stubbed time and stubbed random numbers', async () => {
    vi.setSystemTime(5000);
    vi.spyOn(Math, 'random').mockReturnValue(0.5);
    const handler = async ({ emit }) => (await emit.delay(10), emit(Date.now() + Math.random()));
    await proving(handler, { invariant: (state) => state === 0 || state === 5000.5 });
  });

  test('is persisted', async () => {
    class Note extends HydratedCubit {}
    await findRaces({
      build: (defer) => ({
        note: withOverrides({ storage: memoryStorage() }, () => new Note([], { key: 'note' })),
        get: defer('get', () => 0),
      }),
      events: Array(2).fill(({ note, get }) =>
        get().then((time) => note.emit([...note.state, new Date(time)])),
      ),
      exhaustive: true,
    });
  });

  test("runs under the runner's fake timers", async () => {
    vi.useFakeTimers();
    const sleep = () => new Promise((resolve) => setTimeout(resolve, 60_000));
    await proving(async ({ id, get }) => (await sleep(), await get(id)));
    await expect(proving(({ emit }) => sleep().then(() => emit('bad')))).rejects.toThrow(RaceError);
  });
});

describe('work outside defer gets no proof:', () => {
  test.each([
    ['a file', () => readFile(import.meta.filename)],
    ['a real timer', () => realSleep(5)],
    ['setImmediate', () => new Promise((resolve) => setImmediate(resolve))],
  ])('%s, awaited or not', async (_name, work) => {
    await expectRefusal(proving(work), /not wrapped in defer/);
    await expectRefusal(
      proving(() => void work()),
      /not wrapped in defer/,
    );
  });

  test('a wait that a later event always cancels', async () => {
    const digest = () => crypto.subtle.digest('SHA-256', new Uint8Array(1));
    const search = proving(({ emit }) => digest().then(() => emit('bad')), {
      on: { cancelOn: 'stop' },
      events: [{ type: 'go' }, { type: 'stop' }],
    });
    await expect(search).rejects.toThrow(/not wrapped in defer|Found a race/);
  });

  test('a promise that never settles', () =>
    expectRefusal(
      proving(() => new Promise(() => {}), { count: 1 }),
      /never answers/,
    ));
});

test('too many orders are named, and sampled without exhaustive', async () => {
  const handler = async ({ id, get }) => get(await get(id));
  await expectRefusal(proving(handler, { count: 8 }), /too many orders.*about \d/);
  await expect(proving(handler, { count: 8, exhaustive: false })).resolves.toBeUndefined();
});

test('a bloc that polls for ever gets no proof', async () => {
  const poll = async ({ emit, get }) => {
    for (;;) await emit.delay(1000).then(() => get(0));
  };
  await expectRefusal(proving(poll, { count: 1 }), /never comes to rest/);
});

test('one bad order in thousands is found, whatever the seed', async () => {
  const handler = async ({ id, emit, get, bloc }) => {
    for (let step = 0; step < 3; step++) {
      await get(id);
      emit(`${bloc.state}${id}` === '0210201120' ? 'bad' : `${bloc.state}${id}`);
    }
  };
  for (const seed of [1, 2])
    await expect(proving(handler, { count: 3, seed })).rejects.toThrow(/3 events/);
});

describe('no order is skipped', () => {
  /** Two events, with four and three calls to a fake that has an effect. */
  async function runsOf(fakeFor, argumentOf, options) {
    let runs = 0;
    await findRaces({
      build(defer) {
        runs++;
        const send = defer('send', fakeFor([]));
        const cubit = new Box(0);
        cubit.go = async (count) => {
          for (let step = 0; step < count; step++) await send(argumentOf(cubit));
        };
        return cubit;
      },
      events: [(cubit) => cubit.go(4), (cubit) => cubit.go(3)],
      exhaustive: true,
      ...options,
    });
    return runs;
  }
  const ORDERS = 6435;
  const logging = (log) => (value) => void log.push(value);

  test('if runs is above their number', async () => {
    expect(await runsOf(logging, () => 1)).toBeLessThan(ORDERS);
    expect(await runsOf(logging, () => 1, { runs: 20_000 })).toBeGreaterThan(ORDERS);
  });

  test('but some are if the fake ignores its signal', async () => {
    const ignoring = (log) => (_signal) => void log.push(1);
    expect(await runsOf(ignoring, () => AbortSignal.abort())).toBeLessThan(ORDERS);
  });

  test.each([
    ['a callback', (cubit) => ({ read: () => cubit.state })],
    ['an aborted signal', () => ({ signal: AbortSignal.abort() })],
    ['an argument that changes', (cubit) => ((cubit.list ??= []).push(0), cubit.list)],
  ])('if a fake gets %s', async (_name, argumentOf) => {
    expect(await runsOf(logging, argumentOf)).toBeGreaterThan(ORDERS);
  });
});

test('the globals are as before, also after a race', async () => {
  const look = () => [
    ...[setTimeout, clearInterval, Date, Math.random, process.nextTick],
    ...[performance, crypto].map((owner) => Object.keys(owner)),
  ];
  const before = look();
  await expect(proving(({ emit }) => emit('bad'))).rejects.toThrow(RaceError);
  expect(look()).toEqual(before);
});
