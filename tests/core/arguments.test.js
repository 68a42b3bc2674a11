import * as B from 'blocwork';
import { rx } from 'blocwork/rxjs';
import { afterEach, expect, test, vi } from 'vitest';
import { Box, OpenBloc, observed } from '../support/blocs.js';

afterEach(() => vi.restoreAllMocks());

const noop = () => {};
const on = (options) => new OpenBloc(0).on('go', noop, options);
const box = new Box(0);

test.each([
  [/task\(this, …\)/, () => B.task(noop)],
  [/task\(this, async \(emit, id\)/, () => B.task(box, { name: 'load' })],
  [/Call cancel\(this/, () => B.task(box, noop, { cancelOn: 'reset' })],
  [/cancel\(this, …\)/, () => B.cancel('saved')],
  [/plain method is no task/, () => B.cancel(box, box.set)],
  [/cancel\(bloc, 'saved'\)/, () => B.cancel(box, { type: 'saved' })],
  [/pass a test last/, () => B.cancel(box, 'saved', 7)],
  [/belongs to another bloc/, () => B.pending(box, B.task(new Box(0), noop))],
  [/\{ transformer: restartable\(\) \}/, () => on(B.restartable())],
  [/when: \(state, event\)/, () => on({ when: true })],
  [/such as 'saved'/, () => on({ cancelOn: { type: 'reset' } })],
  [/concurrent\(\{ limit: 3 \}\)/, () => B.concurrent(3)],
  [/whole number from 1/, () => B.concurrent({ limit: 0 })],
  [
    /throttle\(300, restartable\(\), \{ trailing: true \}\)/,
    () => B.throttle(300, { trailing: true }),
  ],
  [/timeout\(300\)/, () => B.timeout('5s')],
  [/retry\(\{ times: 2 \}\)/, () => B.retry(3)],
  [/retry\(\{ delay: 300 \}\)/, () => B.retry({ times: 1, delay: -1 })],
  [/when: \(error, attempt\)/, () => B.retry({ times: 1, when: true })],
  [/\(event\) => event\.id/, () => B.perKey('id', B.sequential())],
  [/\(state\) => state\.isReady/, () => B.waitFor(box, 'ready')],
  [/pass a bloc/, () => B.waitFor(box.state, noop)],
  [/\{ debounce: 300 \} or \{ throttle: 300 \}/, () => B.paced(box, 300)],
  [/\(id\) => new PostCubit\(id\)/, () => B.family(new Box(0))],
  [/must return a bloc/, () => B.family(noop).acquire(1)],
  [/keepAlive: 300/, () => B.family(noop, { keepAlive: true })],
  [/\(events, mapper\)/, () => rx()],
  [/async function\*/, () => B.task(box, function* () {})],
  [/async function\*/, () => new OpenBloc(0).on('go', function* () {})],
])('a bad argument is refused with %s', (fix, call) => {
  expect(call).toThrow(fix);
});

test.each([
  [/emit\.delay\(300\)/, (emit) => emit.delay('1s')],
  [/emit\.wait\(load\(\)\)/, (emit) => emit.wait(noop)],
  [/For a promise, use emit\.wait/, (emit) => emit.forEach(Promise.resolve(), noop)],
  [/takes a function next/, (emit) => emit.forEach(box, { onData: noop })],
  [/restartable\(\), not restartable/, noop, B.restartable],
  [/return the pipeline/, noop, rx(noop)],
  [/emit\.delay\(300\)/, (emit) => emit.delay(NaN)],
])('a mistake that shows only at a call fails it with %s', async (fix, handler, transformer) => {
  const { bloc, errors } = observed(() => new Box(0));
  expect((await B.task(bloc, handler, { transformer })()).status).toBe('failed');
  expect(errors).toMatchObject([{ message: expect.stringMatching(fix) }]);
});

test.each([
  [/delay: \(\) => 300/, { delay: noop }],
  [/when must answer at once/, { when: async () => false }],
])(
  "a retry's own mistake is reported with %s, and does not hide the failure",
  async (fix, options) => {
    const { bloc, errors } = observed(() => new Box(0));
    const transformer = B.retry({ times: 1, ...options });
    const result = await B.task(bloc, () => Promise.reject('offline'), { transformer })();
    expect(result).toMatchObject({ status: 'failed', error: 'offline' });
    expect(errors).toMatchObject([{ message: expect.stringMatching(fix) }, 'offline']);
  },
);

test('an async when fails the call, since its promise would let everything pass', async () => {
  const [{ bloc }, handler] = [observed(() => new Box(0)), vi.fn()];
  const { error } = await B.task(bloc, handler, { when: async () => false })();
  expect(error.message).toMatch(/Do an async check in the handler/);
  expect(handler).not.toHaveBeenCalled();
});

test.each([
  [/on ignores finishOnclose/, () => on({ finishOnclose: true })],
  [/task ignores transform\./, () => B.task(box, noop, { transform: B.restartable() })],
  [/retry ignores wait/, () => B.retry({ times: 1, wait: 5 })],
  [/throttle ignores leading/, () => B.throttle(5, B.concurrent(), { leading: false })],
  [/family ignores keepalive/, () => B.family(noop, { keepalive: 5 })],
  [/debounce\(300, restartable\(\)\)/, () => B.restartable(B.debounce(300))],
  [/debounce\(300, sequential\(\)\)/, () => B.sequential(B.debounce(300))],
])('a setting that would be ignored gets the warning %s', (text, call) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(noop);
  call();
  expect(warn.mock.calls).toEqual([[expect.stringMatching(text)]]);
});
