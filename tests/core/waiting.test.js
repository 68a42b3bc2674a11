import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { Readable } from 'node:stream';
import { cancel, task } from 'blocwork';
import { NEVER, Observable, of } from 'rxjs';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Box, deferred, never, observed, statesOf, tick } from '../support/blocs.js';

afterEach(() => vi.useRealTimers());

/** Starts the handler as a task of a new Cubit. */
function run(handler) {
  const { bloc, errors } = observed(() => new Box(0));
  const states = statesOf(bloc);
  return { bloc, errors, states, result: task(bloc, handler)() };
}

describe('emit.delay and emit.wait', () => {
  test('resolve in time, and pass on a value or an error', async () => {
    vi.useFakeTimers();
    const { states, result } = run(async (emit) => {
      await emit.delay(100);
      emit(await emit.wait(Promise.resolve('value')));
      await emit.wait(Promise.reject('error'));
    });
    await vi.advanceTimersByTimeAsync(99);
    expect(states).toEqual([]);
    await vi.advanceTimersByTimeAsync(1);
    expect(await result).toEqual({ status: 'failed', state: 'value', error: 'error' });
  });

  test.each([
    ['delay', (emit) => emit.delay(1000)],
    ['wait', (emit) => emit.wait(never())],
  ])('%s rejects on cancel and after it, unreported, and leaves no timer', async (_name, wait) => {
    vi.useFakeTimers();
    const caught = [];
    const { bloc, errors } = run(async (emit) => {
      await wait(emit).catch((error) => caught.push(error.name));
      await wait(emit).catch((error) => caught.push(error.name));
      await wait(emit);
    });
    cancel(bloc);
    await vi.advanceTimersByTimeAsync(0);
    expect([caught, errors, vi.getTimerCount()]).toEqual([['AbortError', 'AbortError'], [], 0]);
  });

  test("rejecting with a signal's missing reason, as on React Native, is not reported", async () => {
    const { bloc, errors } = run(
      ({ signal }) => new Promise((_, reject) => signal.addEventListener('abort', () => reject())),
    );
    cancel(bloc);
    await tick();
    expect(errors).toEqual([]);
    expect((await run(() => Promise.reject()).result).status).toBe('failed');
  });

  test('a delay that loses a race, or a promise that rejects too late, bothers nobody', async () => {
    vi.useFakeTimers();
    const late = deferred();
    const { errors, result } = run((emit) =>
      Promise.race([emit.delay(1000), emit.wait(late.promise), 1]),
    );
    expect((await result).status).toBe('done');
    late.reject(new Error('late'));
    await vi.advanceTimersByTimeAsync(0);
    expect([errors, vi.getTimerCount()]).toEqual([[], 0]);
  });
});

test('emit.effect is sent, muted on cancel, and reported after the handler has returned', async () => {
  const { bloc, errors } = observed(() => new Box(0));
  const effects = [];
  bloc.onEffect((effect) => effects.push(effect));
  task(bloc, async (emit) => (emit.effect('before'), await tick(), emit.effect('after')))();
  cancel(bloc);
  task(bloc, (emit) => void tick().then(() => emit.effect('late')))();
  await tick(5);
  expect(effects).toEqual(['before']);
  expect(errors).toMatchObject([{ message: expect.stringMatching(/emit\.effect outlived/) }]);
});

describe('following a source', () => {
  test.each([
    ['was cancelled', (loop, emit) => loop(emit)],
    ['has returned', (loop, emit) => void loop(emit).catch(() => {})],
  ])('in a loop ends once the handler %s, without connecting again', async (_name, start) => {
    let [rounds, connections] = [0, 0];
    const source = new Observable(() => void connections++);
    const loop = async (emit) => {
      while (rounds++ < 100) await emit.forEach(source, Number);
    };
    cancel(run((emit) => start(loop, emit)).bloc);
    await tick();
    expect([rounds, connections]).toEqual([2, 1]);
  });

  test('resolves when it is cancelled', async () => {
    const after = vi.fn();
    cancel(run((emit) => emit.onEach(NEVER, after).then(after)).bloc);
    await tick();
    expect(after.mock.calls).toEqual([[undefined]]);
  });

  test('reads a web or Node stream to its end, or to its error', async () => {
    const web = ReadableStream.from([1, 2]);
    const broken = new ReadableStream({ pull: (controller) => controller.error('broken') });
    const { states, errors, result } = run(async (emit) => {
      for (const source of [web, Readable.from([3]), broken])
        await emit.forEach(source, Number, String);
    });
    await result;
    expect([states, errors, web.locked]).toEqual([[1, 2, 3, 'broken'], [], false]);
  });

  const clients = {
    fetch: async (url) => (await fetch(url)).body,
    'node:http': async (url) => (await once(get(url), 'response'))[0],
  };
  const moments = ['while it is quiet', 'before it is followed'];
  test.each(Object.keys(clients).flatMap((name) => moments.map((moment) => [name, moment])))(
    'closes the connection of %s that is cancelled %s',
    async (client, moment) => {
      const hungUp = deferred();
      const server = createServer((_, response) => response.on('close', hungUp.resolve).write('a'));
      await once(server.listen(0, '127.0.0.1'), 'listening');
      onTestFinished(() => server.close());
      const { bloc, errors } = run(async (emit) => {
        const body = await clients[client](`http://127.0.0.1:${server.address().port}`);
        await emit.onEach(body, () => tick().then(() => cancel(bloc)));
      });
      if (moment === moments[1]) cancel(bloc);
      await hungUp.promise;
      await tick();
      expect(errors).toEqual([]);
    },
  );

  test('reports an async callback that rejects', async () => {
    const { errors } = run((emit) => emit.onEach(of(1), () => Promise.reject('callback')));
    await tick();
    expect(errors).toEqual(['callback']);
  });
});

test.each([
  [-50, 'done'],
  [2 ** 31, undefined],
  [Infinity, undefined],
])('a minute after emit.delay(%d) the status is %s', async (ms, expected) => {
  vi.useFakeTimers();
  let status;
  run((emit) => emit.delay(ms)).result.then((result) => (status = result.status));
  await vi.advanceTimersByTimeAsync(60_000);
  expect(status).toBe(expected);
});

test('a late emit from an async onEach callback names that cause', async () => {
  const { errors } = run((emit) => emit.onEach(of(1), async (n) => (await tick(), emit(n))));
  await vi.waitFor(() => expect(errors).toHaveLength(1));
  expect(errors[0].message).toMatch(/does not wait for an async callback/);
});
