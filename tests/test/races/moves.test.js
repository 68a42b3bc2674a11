import { debounce, retry, sequential, throttle, timeout } from 'blocwork';
import { rx } from 'blocwork/rxjs';
import { findRaces, RaceError } from 'blocwork/test';
import * as Rx from 'rxjs';
import { describe, expect, test } from 'vitest';
import { Box, OpenBloc } from '../../support/blocs.js';

const HOUR = 3_600_000;
const go = (id) => ({ type: 'go', id });

/** The final states of all orders. `handlerFor` gets `defer` and a function that appends to the state. */
async function endings(handlerFor, { transformer, events = [go('a'), go('b')], ...options } = {}) {
  const found = new Set();
  await findRaces({
    build(defer) {
      const bloc = new OpenBloc('');
      const handler = handlerFor(defer);
      const handle = ({ id }, emit) => handler(id, (text) => emit(bloc.state + text), emit);
      bloc.on('go', handle, { transformer });
      return bloc;
    },
    events,
    invariant: (state, { settled }) => void (settled && found.add(state)),
    exhaustive: true,
    ...options,
  });
  return [...found].sort();
}
const once = { events: [go('a')] };

test('calls reach their fake in any order, and their answers arrive in any other', async () => {
  const counting = (defer) => {
    let count = 0;
    const next = defer('next', () => ++count);
    return async (id, append) => append(id + (await next()));
  };
  expect(await endings(counting)).toEqual(['a1b2', 'a2b1', 'b1a2', 'b2a1']);
});

describe('the moment at which a call reaches its fake', () => {
  /** Whether the fake ever runs later than its call. The fakes are text, as a compiler leaves them. */
  async function isExplored(source, ...args) {
    let isLater = false;
    await findRaces({
      build: (defer) => ({
        box: new Box(0),
        get: defer(
          'get',
          new Function('data', 'next', `return ${source}`)({ n: 1, list: [] }, () => '1'),
        ),
      }),
      events: [({ get }) => get(...args).catch(() => {})],
      // It is asked after each step: the event, the arrival if there is one, and the answer.
      invariant: (
        (steps) =>
        (_, { settled }) => {
          if (!settled) return void steps++;
          isLater ||= steps > 2;
          steps = 0;
        }
      )(0),
    });
    return isLater;
  }

  test.each([
    '() => data.n',
    '(id) => data[id]',
    '(id) => ({ id, data })',
    '(id) => ({ ...data, id })',
    '(id) => `${id} ${data.n}`',
    '(id) => `${next()}`',
    '(id) => id.concat(data.n)',
    '(id) => String(data.n)',
    '(id) => Promise.resolve(next())',
    '(id) => data.list.push(id)',
    '() => [...next()]',
    '(id) => (id ? data.n : 0)',
    '(id) => (data.n = id)',
    '(id, n = data.n) => n',
    'function (id) { return data.n++; }',
    'function () { return this?.n; }',
    'next.bind(null)',
  ])('counts for %s', async (source) => expect(await isExplored(source, 'a')).toBe(true));

  test('counts for an argument that can change', async () => {
    expect(await isExplored('(list) => list.length', [1])).toBe(true);
  });

  test.each([
    '() => 1',
    'async (id) => ({ id, name: `user ${id}` })',
    '(id) => Promise.resolve([id.toUpperCase(), String(id)])',
    'function (id) { return id; }',
  ])('cannot for %s', async (source) => expect(await isExplored(source, 'a')).toBe(false));
});

test('an event can come in the same turn as the one before', async () => {
  const hasty = () => async (id, append) => (append(id), await null, append('.'));
  expect(await endings(hasty)).toEqual(['a.b.', 'ab..']);
});

describe('it controls the timer of', () => {
  const appending = () => (id, append) => append(id);
  const piped = (operator) => rx((events, mapper) => events.pipe(operator, Rx.mergeMap(mapper)));
  test.each([
    ['debounce', debounce(HOUR), ['ab', 'b']],
    ['throttle', throttle(HOUR), ['a', 'ab']],
    ['debounceTime', piped(Rx.debounceTime(HOUR)), ['ab', 'b']],
    ['throttleTime', piped(Rx.throttleTime(HOUR)), ['a', 'ab']],
    ['delayWhen', piped(Rx.delayWhen(({ id }) => Rx.timer(id === 'a' ? HOUR : 1))), ['ab', 'ba']],
  ])('%s', async (_name, transformer, states) => {
    expect(await endings(appending, { transformer })).toEqual(states);
  });

  test.each([
    ['emit.delay', (ms, emit) => emit.delay(ms)],
    ['setTimeout', (ms) => new Promise((resolve) => setTimeout(resolve, ms))],
    [
      'AbortSignal.timeout',
      (ms) => new Promise((resolve) => (AbortSignal.timeout(ms).onabort = resolve)),
    ],
    ["RxJS's timer", (ms) => Rx.firstValueFrom(Rx.timer(ms))],
  ])('%s, which overtakes only a longer one', async (_name, sleep) => {
    const waiting = (ms) => () => (id, append, emit) => sleep(ms[id], emit).then(() => append(id));
    expect(await endings(waiting({ a: HOUR, b: 1 }))).toEqual(['ab', 'ba']);
    expect(await endings(waiting({ a: HOUR, b: HOUR }))).toEqual(['ab']);
  });

  const trying = (defer) => {
    const get = defer('get', () => '!');
    return async (id, append) => (append(id), append(await get()));
  };
  test('timeout', async () => {
    expect(await endings(trying, { ...once, transformer: timeout(HOUR) })).toEqual(['a', 'a!']);
  });

  test('retry', async () => {
    const options = { ...once, transformer: retry({ times: 1 }), failures: true };
    expect(await endings(trying, options)).toEqual(['a!', 'aa', 'aa!']);
  });
});

describe('a stream', () => {
  const following = (as) => (defer) => {
    const values = defer.stream('values', (id) => [`${id}1`, `${id}2`]);
    return (id, append, emit) => emit.onEach(as(values(id)), append);
  };
  const iterated = async function* (stream) {
    yield* stream;
  };
  test.each([
    ['an Observable', Rx.from],
    ['an async iterable', iterated],
  ])('keeps its own order, and mixes with another, as %s', async (_name, as) => {
    const mixes = ['a1a2b1b2', 'a1b1a2b2', 'a1b1b2a2', 'b1a1a2b2', 'b1a1b2a2', 'b1b2a1a2'];
    expect(await endings(following(as))).toEqual(mixes);
  });

  test('can break after any value', async () => {
    const states = await endings(following(Rx.from), { ...once, failures: true });
    expect(states).toEqual(['', 'a1', 'a1a2']);
  });
});

test('failures can pick the calls and their errors', async () => {
  const catching = (defer) => {
    const get = defer('get', (id) => id);
    return (id, append) => get(id).then(append, ({ message }) => append(message));
  };
  const failures = ({ args }) => (args[0] === 'b' ? new Error('x') : undefined);
  expect(await endings(catching, { failures, transformer: sequential() })).toEqual(['ab', 'ax']);
});

test('a record gives the invariant its states, and a function is not awaited', async () => {
  const seen = new Set();
  await findRaces({
    build: (defer) => ({ left: new Box(0), right: new Box(0), get: defer('get', () => 1) }),
    events: [async ({ left, get }) => left.set(await get()), ({ right }) => right.set(2)],
    invariant: (states) => void seen.add(JSON.stringify(states)),
  });
  expect([...seen].sort()).toEqual(
    ['0,"right":0', '0,"right":2', '1,"right":0', '1,"right":2'].map((rest) => `{"left":${rest}}`),
  );
});

test('an event that a later one needs is never left out', async () => {
  const needy = (defer) => {
    const load = defer('load', () => []);
    let file;
    return async (id) => (id === 'a' ? (file = await load()) : file.push(id));
  };
  expect(await endings(needy, { transformer: sequential() })).toEqual(['']);
  const race = await endings(needy).catch((error) => error);
  expect(race).toBeInstanceOf(RaceError);
  expect(race.events).toEqual([go('a'), go('b')]);
  expect(race.cause).toBeInstanceOf(TypeError);
});

test.each([
  ['no build', { build: undefined }, /needs build/],
  ['an async build', { build: async () => new Box(0) }, /cannot be async/],
  ['an event for a Cubit', { events: [go(1)] }, /each entry of events is a function/],
  ['a wrong invariant', { invariant: true }, /invariant is a function/],
  ['wrong failures', { failures: ['get'] }, /failures is true, or a function/],
  ['a fake without a name', { build: (defer) => defer(() => 1) }, /defer takes a name/],
  ['a stream of no list', { build: (defer) => defer.stream('s', 1) }, /takes a list/],
  [
    'one bloc for all orders',
    {
      build: (
        (box) => () =>
          box
      )(new Box(0)),
    },
    /make a new one/,
  ],
])('%s is refused', async (_name, options, message) => {
  const valid = { build: () => new Box(0), events: [(box) => box.set(1)] };
  await expect(findRaces({ ...valid, ...options })).rejects.toThrow(message);
});
