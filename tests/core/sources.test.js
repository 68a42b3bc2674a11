import { getEventListeners } from 'node:events';
import { derive, paced, task, waitFor } from 'blocwork';
import fc from 'fast-check';
import { from } from 'rxjs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Box, collectUntil, OpenBloc, observed, statesOf, tick } from '../support/blocs.js';

afterEach(() => vi.useRealTimers());

describe('waitFor', () => {
  test('resolves with the first state that fits, the current one included', async () => {
    const box = new Box(1);
    const { signal } = new AbortController();
    const fits = vi.fn((n) => n > 1);
    const waits = [waitFor(box, (n) => n === 1), waitFor(box, fits, { signal })];
    for (const n of [0, 2, 3]) box.set(n);
    expect(await Promise.all(waits)).toEqual([1, 2]);
    expect([fits.mock.calls.length, getEventListeners(signal, 'abort')]).toEqual([3, []]);
  });

  test('rejects when the source closes, the signal aborts or the test throws', async () => {
    const [box, controller] = [new Box(0), new AbortController()];
    const waits = Promise.allSettled([
      waitFor(derive([box], String), Number),
      waitFor(box, Boolean, { signal: controller.signal }),
      waitFor(box, () => true, { signal: AbortSignal.abort('already') }),
      waitFor(box, () => JSON.parse('{')),
    ]);
    controller.abort('stopped');
    await box.close();
    const reasons = (await waits).map(({ reason }) => String(reason));
    expect(reasons).toEqual([
      expect.stringMatching(/closed/),
      'stopped',
      'already',
      expect.stringMatching(/SyntaxError/),
    ]);
    await expect(waitFor(box, Boolean)).rejects.toThrow(/closed/);
  });

  test('with emit.signal ends with its handler, unreported', async () => {
    const { bloc, errors } = observed(() => new Box(0));
    task(bloc, (emit) => waitFor(new Box(0), Boolean, { signal: emit.signal }))();
    await bloc.close();
    await tick();
    expect(errors).toEqual([]);
  });
});

describe('paced', () => {
  const gaps = fc.array(fc.constantFrom(0, 3, 9, 10, 25), { minLength: 1, maxLength: 20 });

  test.each(['debounce', 'throttle'])(
    'with %s keeps its distance and ends on the latest state',
    (kind) => {
      vi.useFakeTimers();
      const property = fc.property(gaps, (script) => {
        const box = new Box(0);
        const shown = [];
        const setAt = [];
        paced(box, { [kind]: 10 }).subscribe((state) => shown.push({ state, at: Date.now() }));
        for (const gap of script) {
          box.set(setAt.push(Date.now()));
          vi.advanceTimersByTime(gap);
        }
        vi.advanceTimersByTime(20);
        expect([shown.at(-1).state, vi.getTimerCount()]).toEqual([script.length, 0]);
        if (kind === 'throttle') expect(shown[0]).toEqual({ state: 1, at: setAt[0] });
        shown.forEach(({ state, at }, index) => {
          if (kind === 'debounce') expect(at).toBe(setAt[state - 1] + 10);
          else if (index > 0) expect(at - shown[index - 1].at).toBeGreaterThanOrEqual(10);
        });
      });
      fc.assert(property, { seed: 9 });
    },
  );

  test('holds its state back only while it is watched, and shows the last one on close', async () => {
    vi.useFakeTimers();
    const box = new Box(0);
    const slow = paced(box, { debounce: 100 });
    const stop = slow.subscribe(() => {});
    box.set(1);
    expect(slow.state).toBe(0);
    stop();
    expect([slow.state, vi.getTimerCount()]).toEqual([1, 0]);
    const heard = [];
    from(slow).subscribe({ next: (n) => heard.push(n), complete: () => heard.push('end') });
    box.set(2);
    await box.close();
    expect([heard, vi.getTimerCount()]).toEqual([[2, 'end'], 0]);
  });
});

describe('derive', () => {
  test('shows no half-updated combination when a handler changes two sources', () => {
    const [from, to] = [new OpenBloc(10), new Box(0)];
    from.on('move', (_, emit) => (emit(7), to.set(3)));
    const pairs = statesOf(derive([from, to], (a, b) => `${a}+${b}`));
    from.add({ type: 'move' });
    expect(pairs).toEqual(['7+3']);
  });

  test('completes when the last of its sources has closed, also for a later reader', async () => {
    const [a, b] = [new Box(0), new Box(0)];
    const sum = derive([a, derive([b], Number)], (x, y) => x + y);
    const complete = vi.fn();
    from(sum).subscribe({ complete });
    await a.close();
    expect(complete).not.toHaveBeenCalled();
    await b.close();
    from(sum).subscribe({ complete });
    expect(complete).toHaveBeenCalledTimes(2);
  });
});

describe('a saved stream', () => {
  const read = async (stream) => {
    const states = [];
    for await (const state of stream) states.push(state);
    return states;
  };

  test('is read first from where it was saved, and then from where each reading begins', async () => {
    const box = new Box(0);
    const { stream } = box;
    box.set(1);
    const first = read(stream);
    box.set(2);
    const second = read(stream);
    box.set(3);
    await box.close();
    expect([await first, await second, await read(stream)]).toEqual([[1, 2, 3], [3], []]);
  });

  test('holds no state that its readers have passed, or left', async () => {
    const box = new Box(0);
    const { stream } = box;
    (async () => {
      for await (const state of stream) if (state.n === 2) break;
    })();
    const states = [1, 2, 3, 4].map((n) => (box.set({ n }), new WeakRef(box.state)));
    box.set(0);
    const areGone = () => states.every((state) => !state.deref());
    await collectUntil(() => false, 3);
    expect([areGone(), !!stream]).toEqual([true, true]);
  });
});
