import { Cubit, combineObservers, configure, withOverrides } from 'blocwork';
import { from, lastValueFrom, toArray } from 'rxjs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Box, observed, statesOf, tick } from '../support/blocs.js';

afterEach(() => vi.restoreAllMocks());

describe('emit', () => {
  test('is synchronous, and listeners get the state and the one before', () => {
    const box = new Box(0);
    const listener = vi.fn();
    box.subscribe(listener);
    expect(listener).not.toHaveBeenCalled();
    box.set(1);
    expect(box.state).toBe(1);
    expect(listener.mock.calls).toEqual([[1, 0]]);
  });

  test('from a listener is delivered after the current state, to everyone in one order', () => {
    const box = new Box(0);
    const first = statesOf(box);
    box.subscribe((state) => state < 3 && box.set(state + 1));
    const last = statesOf(box);
    box.set(1);
    expect([first, last]).toEqual([
      [1, 2, 3],
      [1, 2, 3],
    ]);
  });

  test('in a chain of a million from a listener does not grow the stack', () => {
    const box = new Box(0);
    box.subscribe((state) => state < 1e6 && box.set(state + 1));
    box.set(1);
    expect(box.state).toBe(1e6);
  });

  test('skips an equal state, except the very first time', () => {
    const box = new Box({ n: 0 });
    const states = statesOf(box);
    for (const n of [0, 0, 1, 1]) box.set({ n });
    expect(states).toEqual([{ n: 0 }, { n: 1 }]);
  });

  test('asks an overridden equals', () => {
    class Rounded extends Box {
      equals(a, b) {
        return Math.round(a) === Math.round(b);
      }
    }
    const box = new Rounded(0);
    const states = statesOf(box);
    for (const n of [1, 1.2, 2]) box.set(n);
    expect(states).toEqual([1, 2]);
  });
});

describe('subscriptions', () => {
  test('one function subscribed twice is two subscriptions', () => {
    const box = new Box(0);
    const listener = vi.fn();
    const stop = box.subscribe(listener);
    box.subscribe(listener);
    stop();
    stop();
    box.set(1);
    expect(listener).toHaveBeenCalledTimes(1);
  });

  test('a listener removed during a delivery is skipped, and one added waits for the next', () => {
    const box = new Box(0);
    const [removed, added] = [vi.fn(), vi.fn()];
    const once = box.subscribe(() => (once(), stop(), box.subscribe(added)));
    const stop = box.subscribe(removed);
    box.set(1);
    box.set(2);
    expect(removed).not.toHaveBeenCalled();
    expect(added.mock.calls).toEqual([[2, 1]]);
  });

  test('stream loses nothing for a slow reader and ends on close', async () => {
    const box = new Box(0);
    box.set(1);
    const { stream } = box;
    for (const n of [2, 3, 4]) box.set(n);
    const seen = [];
    for await (const state of stream) {
      seen.push(state);
      await tick();
      if (state === 2) box.set(5);
      if (state === 3) await box.close();
    }
    expect(seen).toEqual([2, 3, 4, 5]);
    for await (const state of box.stream) seen.push(state);
    expect(seen).toHaveLength(4);
  });

  test('RxJS takes a bloc, and states queued before a close still arrive', async () => {
    const box = new Box(0);
    box.subscribe((state) => state === 1 && (box.set(2), box.close()));
    const all = lastValueFrom(from(box).pipe(toArray()));
    box.set(1);
    expect(await all).toEqual([1, 2]);
  });
});

describe('errors', () => {
  test('a throwing listener is reported and stops nobody', () => {
    const { bloc, errors } = observed(() => new Box(0));
    bloc.subscribe(() => {
      throw new Error('listener');
    });
    const states = statesOf(bloc);
    bloc.set(1);
    bloc.set(2);
    expect(states).toEqual([1, 2]);
    expect(errors.map(String)).toEqual(['Error: listener', 'Error: listener']);
  });

  test('a throwing observer stops neither the other observers nor the bloc', () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    const fail = () => {
      throw new Error('observer');
    };
    const after = { onChange: vi.fn(), onError: vi.fn() };
    const observer = combineObservers({ onChange: fail, onError: fail }, undefined, after);
    const box = withOverrides({ observer }, () => new Box(0));
    box.set(1);
    expect(box.state).toBe(1);
    expect(after.onChange).toHaveBeenCalledWith(box, { currentState: 0, nextState: 1 });
    expect(after.onError).toHaveBeenCalledTimes(1);
    expect(log).toHaveBeenCalledTimes(1);
  });

  test('go to the console only when neither onError nor the observer takes them', () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    class Handles extends Box {
      onError() {}
    }
    new Handles(0).addError('own');
    observed(() => new Box(0)).bloc.addError('observed');
    const quiet = combineObservers({ onChange() {} });
    withOverrides({ observer: quiet }, () => new Box(0)).addError('nobody');
    expect(log.mock.calls).toEqual([['nobody']]);
  });
});

describe('close', () => {
  test('is idempotent, aborts the signal, and makes emit a reported no-op', async () => {
    const { bloc, ignored, errors } = observed(() => new Box(0));
    const { signal } = bloc;
    await Promise.all([bloc.close(), bloc.close()]);
    bloc.set(1);
    bloc.send('late');
    expect([bloc.isClosed, signal.aborted, bloc.state]).toEqual([true, true, 0]);
    expect(ignored).toEqual([
      { kind: 'emit', value: 1 },
      { kind: 'effect', value: 'late' },
    ]);
    expect(errors).toEqual([]);
  });

  test('happens through both dispose symbols', async () => {
    const [a, b] = [new Box(0), new Box(0)];
    a[Symbol.dispose]();
    await b[Symbol.asyncDispose]();
    expect([a.isClosed, b.isClosed, b.signal.aborted]).toEqual([true, true, true]);
  });
});

describe('effects', () => {
  test('are never deduplicated and never replayed to a later listener', () => {
    const box = new Box(0);
    const [first, second] = [vi.fn(), vi.fn()];
    box.onEffect(first);
    box.send('toast');
    box.send('toast');
    box.onEffect(second);
    expect(first.mock.calls).toEqual([['toast'], ['toast']]);
    expect(second).not.toHaveBeenCalled();
  });

  test('wait for the first listener, the last 100 of them, in order', () => {
    const { bloc, ignored } = observed(() => new Box(0));
    for (let n = 0; n < 102; n++) bloc.send(n);
    const heard = [];
    bloc.onEffect((n) => (heard.push(n), n === 2 && bloc.send('new')));
    expect(heard).toEqual([...Array.from({ length: 100 }, (_, n) => n + 2), 'new']);
    expect(ignored.map((call) => call.value)).toEqual([0, 1]);
  });
});

describe('configuration', () => {
  afterEach(() => configure({ observer: undefined, freeze: undefined }));

  test('overrides nest, end with their callback, and a bloc keeps what it was built with', () => {
    const heard = [];
    const named = (name) => ({ onChange: (_, change) => heard.push([name, change.nextState]) });
    configure({ observer: named('app') });
    const [outer, inner, inherited] = withOverrides({ observer: named('outer') }, () => [
      new Box(0),
      withOverrides({ observer: named('inner') }, () => new Box(0)),
      withOverrides({ freeze: false }, () => new Box(0)),
    ]);
    expect(() => withOverrides({ observer: named('thrown') }, () => JSON.parse('{'))).toThrow();
    const app = new Box(0);
    configure({ observer: named('later') });
    [outer, inner, inherited, app].forEach((box, index) => box.set(index));
    expect(heard).toEqual([
      ['outer', 0],
      ['inner', 1],
      ['outer', 2],
      ['app', 3],
    ]);
  });

  test('states are frozen in development, class instances excepted, unless turned off', () => {
    const box = new Box({});
    const cyclic = { list: [{ n: 1 }], map: new Map(), cubit: new (class extends Cubit {})(0) };
    cyclic.self = cyclic;
    box.set(cyclic);
    expect(() => box.state.list.push(2)).toThrow(TypeError);
    expect(() => (box.state.list[0].n = 2)).toThrow(TypeError);
    expect(Object.isFrozen(box.state.cubit)).toBe(false);
    configure({ freeze: false });
    expect(Object.isFrozen(new Box({}).state)).toBe(false);
  });
});
