import { configure, debounce, sequential } from 'blocwork';
import { blocTest, setTestRunner } from 'blocwork/test';
import { interval, NEVER, take } from 'rxjs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Box, OpenBloc, tick } from '../support/blocs.js';

/** Runs one blocTest and returns the promise of its body. */
function run(options) {
  let body;
  setTestRunner({ test: (_name, given) => (body = given), expect });
  blocTest('inner', options);
  return body();
}
afterEach(() => void vi.useRealTimers());

const box = { build: () => new Box(0), act: (bloc) => (bloc.set(1), bloc.set(2)) };
const go = (bloc) => bloc.add({ type: 'go' });
const building = (handler, transformer) => () => {
  const bloc = new OpenBloc(0);
  bloc.on('go', handler, { transformer });
  return bloc;
};
const failing = { build: building((_, emit) => (emit(1), JSON.parse('{'))), act: go };
const throwing = (message) => () => {
  throw new Error(message);
};

describe('fails, and still tears down, on', () => {
  const [Loading, Done] = [class {}, class {}];
  test.each([
    ['a missing state', { ...box, expect: [1, 2, 3] }, /states differ/],
    ['an extra state', { ...box, expect: [1] }, /states differ/],
    ['a wrong state', { ...box, expect: [1, 3] }, /states differ/],
    [
      'a state of the wrong class',
      { ...box, act: (b) => b.set(new Loading()), expect: [new Done()] },
      /states differ/,
    ],
    ['an unexpected error', { ...failing, expect: [1] }, /Unexpected error: SyntaxError/],
    [
      'an error in the constructor',
      { build: () => ((b) => (b.addError('early'), b))(new Box(0)) },
      /early/,
    ],
    [
      'an error of a bloc built earlier',
      {
        ...failing,
        build: (
          (made) => () =>
            made
        )(failing.build()),
      },
      /Unexpected/,
    ],
    ['a throwing act', { ...box, act: throwing('act') }, /Unexpected error: Error: act/],
    [
      'a wrong state beside an expected error',
      { ...failing, errors: [SyntaxError], expect: [2] },
      /states differ/,
    ],
    ['a wrong error', { ...failing, errors: [RangeError] }, /errors differ/],
    ['a missing error', { ...box, errors: [Error] }, /errors differ/],
    ['a missing effect', { ...box, effects: ['toast'] }, /effects differ/],
    ['a throwing verify', { ...box, verify: throwing('verify') }, /verify/],
    ['a throwing setUp', { ...box, setUp: throwing('setUp') }, /setUp/],
    [
      'a failed assertion in act',
      { ...box, act: () => expect(1).toBe(2), errors: [Error] },
      /expected 1 to be 2/,
    ],
    [
      'an error that is queued behind a delay which outlasts wait',
      {
        build: building(
          ({ isBad }, emit) => (isBad ? JSON.parse('{') : emit.delay(30)),
          sequential(),
        ),
        act: (bloc) => (go(bloc), bloc.add({ type: 'go', isBad: true })),
        wait: 1,
      },
      /Unexpected error: SyntaxError/,
    ],
    ['a build that returns nothing', { build: () => {} }, /build must return/],
    [
      'a handler that hangs',
      { build: building(() => new Promise(() => {})), act: go, timeout: 30 },
      /still busy/,
    ],
  ])('%s', async (_name, options, message) => {
    const tearDown = vi.fn(throwing('hidden by the first failure'));
    await expect(run({ ...options, tearDown })).rejects.toThrow(message);
    expect(tearDown).toHaveBeenCalledTimes(1);
  });
});

test("a failure carries both lists for the runner's diff", async () => {
  await expect(run({ ...box, expect: [1, 3] })).rejects.toMatchObject({
    actual: [1, 2],
    expected: [1, 3],
  });
});

describe.each(['real', 'fake'])('with %s timers it passes', (timers) => {
  const ms = timers === 'fake' ? 60_000 : 20;
  const following = (source) => async (_, emit) => (emit('on'), emit.forEach(source, (n) => n));
  test.each([
    [
      'seed and skip',
      { ...box, seed: 1, act: (b) => [1, 2, 3].forEach((n) => b.set(n)), skip: 1, expect: [3] },
    ],
    ['matchers', { ...box, expect: () => [expect.any(Number), 2] }],
    ['expected errors', { ...failing, expect: [1], errors: [expect.any(SyntaxError)] }],
    ['effects', { ...box, act: (b) => (b.send('a'), b.send('a')), effects: ['a', 'a'] }],
    ['an async act', { ...box, act: async (b) => (await tick(ms), b.set(1)), expect: [1] }],
    ['wait', { ...box, act: (b) => void setTimeout(() => b.set(1), ms), wait: ms, expect: [1] }],
    [
      'a debounce',
      {
        build: building(async (_, emit) => (await tick(ms), emit(1)), debounce(ms)),
        act: go,
        expect: [1],
      },
    ],
    [
      'a finite source',
      { build: building(following(interval(5).pipe(take(2)))), act: go, expect: ['on', 0, 1] },
    ],
    [
      'a silent source',
      {
        build: building(following(NEVER), sequential()),
        act: (b) => (go(b), go(b)),
        expect: ['on'],
      },
    ],
    [
      'an endless source',
      { build: building(following(interval(5))), act: go, expect: expect.arrayContaining([3]) },
    ],
  ])('%s', async (_name, options) => {
    const verify = vi.fn((bloc) => expect(bloc.isClosed).toBe(true));
    await run({ setUp: () => timers === 'fake' && vi.useFakeTimers(), ...options, verify });
    expect(verify).toHaveBeenCalledTimes(1);
  });
});

test("the app's observer still hears, and is left as it was", async () => {
  const observer = { onChange: vi.fn() };
  configure({ observer });
  await run({ ...box, expect: [1, 2] });
  new Box(0).set(1);
  configure({ observer: undefined });
  expect(observer.onChange).toHaveBeenCalledTimes(3);
});

test('a state that follows at once on an event from the constructor is not missed', async () => {
  const build = () => {
    const bloc = building(async (_, emit) => emit(await 'loaded'))();
    go(bloc);
    return bloc;
  };
  await expect(run({ build, expect: ['loaded'] })).resolves.toBeUndefined();
});
