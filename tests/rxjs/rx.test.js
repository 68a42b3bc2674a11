import { perKey } from 'blocwork';
import { rx } from 'blocwork/rxjs';
import * as r from 'rxjs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { OpenBloc, observed, statesOf, tick } from '../support/blocs.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const slow = async (event, emit) => (await tick(10), emit(event.n));
const piped = (operators) => rx((events, mapper) => events.pipe(...operators(mapper)));

async function play(transformer, numbers, handler = slow) {
  const { bloc, errors } = observed(() => new OpenBloc(0));
  bloc.on('go', handler, { transformer });
  const states = statesOf(bloc);
  const statuses = numbers.map(() => 'open');
  numbers.forEach((n, at) =>
    bloc.process({ type: 'go', n }).then((end) => (statuses[at] = end.status)),
  );
  let idleAt;
  const start = Date.now();
  bloc.idle().then(() => (idleAt = Date.now() - start));
  await vi.advanceTimersByTimeAsync(1000);
  return { bloc, states, statuses: statuses.join(), errors, idleAt };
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
  const { schedule } = r.asyncScheduler;
  const bloc = new OpenBloc(0);
  bloc.on('go', slow, { transformer: piped((m) => [r.debounceTime(300), r.switchMap(m)]) });
  const result = bloc.process({ type: 'go' });
  await bloc.close();
  expect([(await result).status, vi.getTimerCount()]).toEqual(['dropped', 0]);
  expect(r.asyncScheduler.schedule).toBe(schedule);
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
