import { cancel, debounce, perKey, retry } from 'blocwork';
import { rx } from 'blocwork/rxjs';
import * as r from 'rxjs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { OpenBloc, observed, statesOf, statusesOf, tick } from '../support/blocs.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const slow = async (event, emit) => (await tick(10), emit(event.n));
const piped = (operators) => rx((events, mapper) => events.pipe(...operators(mapper)));

async function play(transformer, numbers, handler = slow) {
  const { bloc, errors } = observed(() => new OpenBloc(0));
  bloc.on('go', handler, { transformer });
  const states = statesOf(bloc);
  const ended = [];
  bloc.onDone = ({ n }) => ended.push(n);
  const statuses = numbers.map(() => 'open');
  numbers.forEach((n, at) =>
    bloc.process({ type: 'go', n }).then((end) => (statuses[at] = end.status)),
  );
  let idleAt;
  const start = Date.now();
  bloc.idle().then(() => (idleAt = Date.now() - start));
  await vi.advanceTimersByTimeAsync(1000);
  return { bloc, states, statuses: statuses.join(), errors, idleAt, ended };
}

test.each([
  ['mergeMap', (m) => [r.mergeMap(m)], [1, 2, 3], 'done,done,done', 10],
  ['concatMap', (m) => [r.concatMap(m)], [1, 2, 3], 'done,done,done', 30],
  ['switchMap', (m) => [r.switchMap(m)], [3], 'cancelled,cancelled,done', 10],
  ['exhaustMap', (m) => [r.exhaustMap(m)], [1], 'done,dropped,dropped', 10],
  ['filter', (m) => [r.filter((e) => e.n === 2), r.mergeMap(m)], [2], 'dropped,done,dropped', 10],
  ['debounceTime', (m) => [r.debounceTime(300), r.switchMap(m)], [3], 'dropped,dropped,done', 310],
  ['delay', (m) => [r.delay(100), r.concatMap(m)], [1, 2, 3], 'done,done,done', 130],
  ['sampleTime', (m) => [r.sampleTime(100), r.concatMap(m)], [3], 'dropped,dropped,done', 110],
  ['take', (m) => [r.take(1), r.concatMap(m)], [1], 'done,dropped,dropped', 10],
  [
    'groupBy',
    (m) => [r.groupBy((e) => e.n > 2), r.mergeMap((group) => group.pipe(r.concatMap(m)))],
    [1, 3, 2],
    'done,done,done',
    20,
  ],
])('%s: states, outcomes and idle agree', async (_name, operators, states, statuses, idleAt) => {
  const result = await play(piped(operators), [1, 2, 3]);
  expect(result).toMatchObject({ states, statuses, idleAt, errors: [] });
  await result.bloc.close();
  expect(vi.getTimerCount()).toBe(0);
});

test('an event that the pipeline makes itself reaches the handler', async () => {
  const sum = (all) => ({ type: 'go', n: all.reduce((total, event) => total + event.n, 0) });
  const batch = (m) => [
    r.bufferTime(50),
    r.filter((all) => all.length > 0),
    r.map(sum),
    r.concatMap(m),
  ];
  expect(await play(piped(batch), [1, 2, 3])).toMatchObject({ states: [6], idleAt: 60 });
});

test('superseded events are dropped although the handler never ends', async () => {
  const endless = (_, emit) => emit.forEach(r.interval(400), (n) => n + 1);
  const result = await play(
    piped((m) => [r.debounceTime(100), r.switchMap(m)]),
    [1, 2],
    endless,
  );
  expect(result).toMatchObject({ statuses: 'dropped,open', states: [1, 2] });
});

test('a throwing operator fails its event, and the next one works', async () => {
  const picky = r.tap((event) => event.n === 1 && JSON.parse('{'));
  const result = await play(
    piped((m) => [picky, r.concatMap(m)]),
    [1, 2],
  );
  expect(result).toMatchObject({ statuses: 'failed,done', errors: [expect.any(SyntaxError)] });
});

test('under perKey a lane lives until its timer is over', async () => {
  const throttled = perKey(
    (event) => event.n,
    piped((m) => [r.throttleTime(100), r.mergeMap(m)]),
  );
  const result = await play(throttled, [1, 2, 1], (event, emit) => emit(event.n));
  expect(result.statuses).toBe('done,done,dropped');
});

test('closing clears the timers, and the scheduler is left as it was', async () => {
  const chain = (at) =>
    at ? [Object.getOwnPropertyDescriptors(at), ...chain(Object.getPrototypeOf(at))] : [];
  const before = chain(r.asyncScheduler);
  const bloc = new OpenBloc(0);
  bloc.on('go', slow, {
    transformer: piped((m) => [r.debounceTime(300), r.switchMap(m)]),
    finishOnClose: false,
  });
  const result = bloc.process({ type: 'go' });
  await bloc.close();
  expect([(await result).status, vi.getTimerCount()]).toEqual(['dropped', 0]);
  expect(chain(r.asyncScheduler)).toEqual(before);
});

test('a long concatMap queue of sync handlers does not grow the stack', async () => {
  const numbers = Array.from({ length: 20_000 }, (_, n) => n);
  const handler = (event, emit) => (event.n === 0 ? tick(1) : emit(event.n));
  const result = await play(
    piped((m) => [r.concatMap(m)]),
    numbers,
    handler,
  );
  expect([result.bloc.state, result.errors]).toEqual([19_999, []]);
});

/** Fires after `ms`, from outside any pipeline. */
function after(ms) {
  const subject = new r.Subject();
  setTimeout(() => subject.next(), ms);
  return subject;
}

test.each([
  [
    'the pipeline',
    (m, stop) => [r.concatMap(m), r.takeUntil(stop)],
    'cancelled,dropped,dropped',
    5,
  ],
  [
    'its timer',
    (m, stop) => [r.delay(100), r.mergeMap(m), r.takeUntil(stop)],
    'dropped,dropped,dropped',
    5,
  ],
  [
    'a queued inner one',
    (m, stop) => [r.concatMap((e) => m(e).pipe(r.takeUntil(stop)))],
    'cancelled,done,done',
    25,
  ],
  [
    'an exhaustive inner one',
    (m, stop) => [r.exhaustMap((e) => m(e).pipe(r.takeUntil(stop)))],
    'cancelled,dropped,dropped',
    5,
  ],
])('no event stays pending when takeUntil ends %s', async (_name, operators, statuses, idleAt) => {
  const stop = after(5);
  expect(
    await play(
      piped((m) => operators(m, stop)),
      [1, 2, 3],
    ),
  ).toMatchObject({ statuses, idleAt, errors: [] });
});

const throwsOn = (n) => r.tap((event) => event.n === n && JSON.parse('{'));
const limited = (m) => (event) => m(event).pipe(r.timeout(event.n === 2 ? 5 : 50));

test.each([
  [
    'in a queue',
    (m) => [r.concatMap((e) => r.of(e).pipe(throwsOn(2), r.mergeMap(m)))],
    'done,failed,dropped',
  ],
  ['after a delay', (m) => [r.delay(5), throwsOn(2), r.mergeMap(m)], 'cancelled,failed,dropped'],
  [
    'after a debounce',
    (m) => [r.debounceTime(5), throwsOn(3), r.mergeMap(m)],
    'dropped,dropped,failed',
  ],
  ['as a timeout beside others', (m) => [r.mergeMap(limited(m))], 'cancelled,failed,cancelled'],
  ['as a timeout in a queue', (m) => [r.concatMap(limited(m))], 'done,failed,dropped'],
  [
    'from elsewhere',
    (m) => [r.mergeMap(m), r.mergeWith(after(5).pipe(r.map(() => JSON.parse('{'))))],
    'cancelled,cancelled,cancelled',
  ],
])(
  'an operator’s error %s is reported once, for the right event',
  async (_name, operators, statuses) => {
    const result = await play(piped(operators), [1, 2, 3]);
    expect([result.statuses, result.errors.length, result.ended.toSorted()]).toEqual([
      statuses,
      1,
      [1, 2, 3],
    ]);
  },
);

test('an error after an event is done does not end it again', async () => {
  const broken = r.throwError(() => new Error('broken'));
  const result = await play(
    piped((m) => [r.mergeMap((e) => r.concat(m(e), broken))]),
    [1],
  );
  expect([result.ended, result.errors.length]).toEqual([[1], 1]);
});

test.each([
  [
    'that a tap starts',
    (m) => [r.tap(() => r.interval(60_000).subscribe()), r.filter((e) => e.n === 1), r.mergeMap(m)],
    10,
  ],
  [
    'in an inner pipeline',
    (m) => [r.filter((e) => e.n === 1), r.mergeMap((e) => r.merge(m(e), r.interval(100)))],
    200,
  ],
  [
    'that is merged in',
    (m) => [r.filter((e) => e.n === 1), r.mergeMap(m), r.mergeWith(r.interval(100))],
    100,
  ],
])('an interval %s does not keep an event pending', async (_name, operators, idleAt) => {
  expect(await play(piped(operators), [1, 2])).toMatchObject({ statuses: 'done,dropped', idleAt });
});

test('a timer behind share is the pipeline’s own', async () => {
  const result = await play(
    piped((m) => [r.debounceTime(50), r.share(), r.mergeMap(m)]),
    [1, 2],
  );
  expect([result.statuses, result.ended]).toEqual(['dropped,done', [1, 2]]);
});

const copied = r.map((event) => ({ ...event }));

test.each([
  ['queued', (m) => [r.concatMap(m)], [1, 4]],
  ['queued as copies', (m) => [copied, r.concatMap(m)], [1, 4]],
  ['debounced as copies', (m) => [copied, r.debounceTime(50), r.mergeMap(m)], [4]],
])('cancel starts none of the events that are %s', async (_name, operators, expected) => {
  const [bloc, started] = [new OpenBloc(0), []];
  bloc.on('go', ({ n }) => (started.push(n), tick(10)), { transformer: piped(operators) });
  for (const n of [1, 2, 3]) bloc.add({ type: 'go', n });
  cancel(bloc);
  await vi.advanceTimersByTimeAsync(100);
  bloc.add({ type: 'go', n: 4 });
  await vi.advanceTimersByTimeAsync(100);
  expect(started).toEqual(expected);
});

test.each([
  ['alone', (inner) => inner],
  ['behind one of ours', (inner) => debounce(5000, inner)],
])('finishOnClose fires a debounceTime %s', async (_name, wrap) => {
  const bloc = new OpenBloc(0);
  const transformer = wrap(piped((m) => [r.debounceTime(5000), r.concatMap(m)]));
  bloc.on('go', (event, emit) => emit(event.n), { transformer, finishOnClose: true });
  const results = [1, 2].map((n) => bloc.process({ type: 'go', n }));
  await bloc.close();
  expect([await statusesOf(results), bloc.state, vi.getTimerCount()]).toEqual([
    ['dropped', 'done'],
    2,
    0,
  ]);
});

test('our retry sees a handler’s error, and RxJS’s does not', async () => {
  const handler = vi.fn(() => JSON.parse('{'));
  const theirs = piped((m) => [r.concatMap((event) => m(event).pipe(r.retry(5)))]);
  await play(retry({ times: 2, delay: 1 }, theirs), [1], handler);
  expect(handler).toHaveBeenCalledTimes(3);
});

test.each([
  ['all of them', undefined, []],
  ['the one that it picks', ({ n }) => n === 1, [2]],
])('of events that an operator holds without a timer, cancel ends %s', async (_, where, left) => {
  const gate = new r.Subject();
  const bloc = new OpenBloc(0);
  const states = statesOf(bloc);
  bloc.on('go', slow, { transformer: piped((m) => [r.delayWhen(() => gate), r.concatMap(m)]) });
  for (const n of [1, 2]) bloc.add({ type: 'go', n });
  cancel(bloc, 'go', where);
  gate.next();
  await vi.advanceTimersByTimeAsync(100);
  expect(states).toEqual(left);
});
