import { retry, sequential, task, timeout } from 'blocwork';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Box, observed, statesOf } from '../support/blocs.js';

beforeEach(() => vi.useFakeTimers({ now: 0 }));
afterEach(() => vi.useRealTimers());

/** Calls a task once, and notes the time and the `emit` of each attempt. */
async function attempts(transformer, handler, options) {
  const { bloc, errors } = observed(() => new Box(0));
  const [times, emits, states] = [[], [], statesOf(bloc)];
  const noted = (emit) => (times.push(Date.now()), handler(emit, emits.push(emit)));
  const result = task(bloc, noted, { transformer, ...options })();
  await vi.runAllTimersAsync();
  return { ...(await result), errors, times, emits, states };
}

const fails = (_, attempt) => Promise.reject(`failure ${attempt}`);

test('only the last failure is reported, and when is asked once', async () => {
  const when = vi.fn(() => true);
  const result = await attempts(retry({ times: 2, delay: 10 }), fails, { when });
  expect(result).toMatchObject({
    status: 'failed',
    error: 'failure 3',
    errors: ['failure 3'],
    times: [0, 10, 20],
  });
  expect(when).toHaveBeenCalledOnce();
});

test('delay and when get the attempt that failed, counted from 1', async () => {
  const [delay, when] = [vi.fn((attempt) => attempt * 100), vi.fn((_, attempt) => attempt < 3)];
  const { times } = await attempts(retry({ times: Infinity, delay, when }), fails);
  expect(times).toEqual([0, 100, 300]);
  expect([delay.mock.calls[0], when.mock.calls[2]]).toEqual([
    [1, 'failure 1'],
    ['failure 3', 3],
  ]);
});

test('the default delay doubles up to 30 s, and is cut at random by up to a half', async () => {
  const { times } = await attempts(retry({ times: 12 }), fails);
  const shares = times.slice(1).map((at, n) => (at - times[n]) / Math.min(500 * 2 ** n, 30_000));
  expect(shares.every((share) => share >= 0.5 && share <= 1)).toBe(true);
  expect(new Set(shares).size).toBeGreaterThan(1);
});

test('an attempt that timed out is aborted and muted, and the next has a fresh emit', async () => {
  const slowAtFirst = async (emit, attempt) => {
    await new Promise((resolve) => setTimeout(resolve, attempt === 1 ? 500 : 50));
    emit(attempt);
  };
  const result = await attempts(retry({ times: 1, delay: 10 }, timeout(100)), slowAtFirst);
  expect(result).toMatchObject({ status: 'done', times: [0, 110], states: [2], errors: [] });
  expect(result.emits.map((emit) => emit.signal.aborted)).toEqual([true, false]);
});

test('a timeout outside bounds all attempts, and is the one error', async () => {
  const result = await attempts(timeout(25, retry({ times: 9, delay: 10 })), fails);
  expect(result).toMatchObject({
    status: 'failed',
    times: [0, 10, 20],
    errors: [{ name: 'TimeoutError' }],
  });
});

test('retry works inside a transformer that hands on jobs of its own making', async () => {
  const wrapping = (inner) => (lane) => {
    const accept = inner(lane);
    const methods = ['start', 'cancel', 'fail', 'onSettled'];
    return (job) =>
      accept({
        event: job.event,
        ...Object.fromEntries(methods.map((name) => [name, job[name].bind(job)])),
      });
  };
  const { times } = await attempts(wrapping(retry({ times: 1, delay: 10 }, sequential())), fails);
  expect(times).toEqual([0, 10]);
});

test('what an attempt throws after it has timed out is not reported', async () => {
  const slowAtFirst = (emit, attempt) =>
    attempt > 1 ? emit('ok') : new Promise((_, reject) => setTimeout(reject, 500, 'late'));
  const result = await attempts(retry({ times: 1, delay: 0 }, timeout(100)), slowAtFirst);
  expect(result).toMatchObject({ status: 'done', state: 'ok', errors: [] });
});

test('a timeout around retries has the last failure as its cause', async () => {
  const { error } = await attempts(timeout(250, retry({ times: Infinity, delay: 100 })), fails);
  expect(error).toMatchObject({ name: 'TimeoutError', cause: 'failure 3' });
});
