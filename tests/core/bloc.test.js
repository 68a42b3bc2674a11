import { Bloc, derive, restartable, sequential, withOverrides } from 'blocwork';
import { EMPTY, of, Subject, throwError } from 'rxjs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Box, deferred, OpenBloc, observed, statesOf, tick } from '../support/blocs.js';

afterEach(() => vi.unstubAllGlobals());

const go = { type: 'go' };
function blocWith(handler, transformer) {
  const made = observed(() => new OpenBloc(0));
  made.bloc.on('go', handler, { transformer });
  return { ...made, states: statesOf(made.bloc) };
}

describe('routing', () => {
  test('a parent class matches its children, and all matching handlers run in order', async () => {
    const [Parent, Stranger] = [class {}, class {}];
    const Child = class extends Parent {};
    const bloc = new OpenBloc('');
    bloc.on(Parent, (_, emit) => emit(bloc.state + 'p'));
    bloc.on(Child, async (_, emit) => (await tick(), emit(bloc.state + 'c')));
    expect(await bloc.process(new Child())).toEqual({ status: 'done', state: 'pc' });
    expect(await bloc.process(new Parent())).toEqual({ status: 'done', state: 'pcp' });
    expect(() => bloc.add(new Stranger())).toThrow(/no handler/);
  });

  test('several kinds share one handler and one queue', async () => {
    const bloc = new OpenBloc('');
    const handler = async (event, emit) => (await tick(event.ms), emit(bloc.state + event.type));
    bloc.on(['a', 'b'], handler, { transformer: sequential() });
    bloc.add({ type: 'a', ms: 10 });
    bloc.add({ type: 'b', ms: 0 });
    await bloc.idle();
    expect(bloc.state).toBe('ab');
  });

  test('a second handler or a missing one throws with the bloc, the event and the fix', () => {
    const { bloc } = blocWith(() => {});
    expect(() => bloc.on(['new', 'go'], () => {})).toThrow(
      /OpenBloc: 'go' has two handlers. Merge/,
    );
    expect(() => bloc.add({ type: 'new' })).toThrow(
      /OpenBloc: no handler for 'new'.*this\.on\('new'/,
    );
    expect(() => bloc.add(new (class Saved {})())).toThrow(/this\.on\(Saved/);
    expect(() => bloc.add(undefined)).toThrow(/no handler/);
    expect(() => bloc.add({ type: 'constructor' })).toThrow(/no handler/);
  });

  test('the configured transformer is the default', async () => {
    const bloc = withOverrides({ transformer: restartable() }, () => new OpenBloc(0));
    bloc.on('go', () => tick());
    const results = await Promise.all([bloc.process(go), bloc.process(go)]);
    expect(results.map((result) => result.status)).toEqual(['cancelled', 'done']);
  });
});

describe('order', () => {
  test('add starts the handler at once, with no promise and no AbortController', () => {
    const { bloc } = blocWith((_, emit) => emit(1));
    const made = vi.fn();
    vi.stubGlobal('AbortController', made);
    vi.stubGlobal('Promise', made);
    bloc.add(go);
    vi.unstubAllGlobals();
    expect(bloc.state).toBe(1);
    expect(made).not.toHaveBeenCalled();
  });

  test('events added by a handler or a listener wait for it, in order', () => {
    const log = [];
    const bloc = new OpenBloc(0);
    bloc.on('note', (event) => void log.push(event.text));
    bloc.on('go', (_, emit) => {
      bloc.add({ type: 'note', text: 'from handler' });
      emit(1);
      log.push('handler ends');
    });
    bloc.subscribe(
      () => (bloc.add({ type: 'note', text: 'from listener' }), log.push('listener ends')),
    );
    bloc.add(go);
    expect(log).toEqual(['listener ends', 'handler ends', 'from handler', 'from listener']);
  });

  test.each([
    ['concurrent', undefined],
    ['sequential', sequential()],
  ])('a chain of a million %s events does not grow the stack', (_name, transformer) => {
    const bloc = new OpenBloc(0);
    bloc.on('go', (_, emit) => (emit(bloc.state + 1), void (bloc.state < 1e6 && bloc.add(go))), {
      transformer,
    });
    bloc.add(go);
    expect(bloc.state).toBe(1e6);
  });

  test('hooks run in the documented order, on the bloc and then the observer', () => {
    const log = [];
    const hooks = ['onEvent', 'onTransition', 'onChange', 'onDone'];
    class Logged extends Bloc {}
    for (const hook of hooks) Logged.prototype[hook] = () => log.push(`${hook} ${bloc.state}`);
    const observer = Object.fromEntries(
      hooks.map((hook) => [hook, vi.fn(() => log.push('observer'))]),
    );
    const bloc = withOverrides({ observer }, () => new Logged(0));
    bloc.on('go', (_, emit) => emit(1));
    bloc.subscribe(() => log.push(`listener ${bloc.state}`));
    bloc.add(go);
    expect(log.join()).toBe(
      'onEvent 0,observer,onTransition 0,observer,onChange 0,observer,listener 1,onDone 1,observer',
    );
    expect(observer.onTransition).toHaveBeenCalledWith(bloc, {
      currentState: 0,
      event: go,
      nextState: 1,
    });
    expect(observer.onDone).toHaveBeenCalledWith(bloc, go, { status: 'done', state: 1 });
  });
});

describe('handlers', () => {
  test('an async generator yields states, and cancelling runs its finally', async () => {
    const cleaned = vi.fn();
    const { bloc, states } = blocWith(async function* (event) {
      try {
        yield event.n;
        await tick(5);
        yield event.n + 1;
      } finally {
        cleaned(event.n);
      }
    }, restartable());
    bloc.add({ ...go, n: 10 });
    await tick();
    await bloc.process({ ...go, n: 20 });
    expect(states).toEqual([10, 20, 21]);
    expect(cleaned.mock.calls).toEqual([[10], [20]]);
  });

  test('cancelling mutes emit and aborts the signal, and the abort error is no failure', async () => {
    const emits = [];
    const { bloc, errors, states } = blocWith(async (_, emit) => {
      emits.push(emit);
      await new Promise(
        (_resolve, reject) => (emit.signal.onabort = () => reject(emit.signal.reason)),
      );
    }, restartable());
    const first = bloc.process(go);
    bloc.add(go);
    emits[0](1);
    expect((await first).status).toBe('cancelled');
    expect(emits.map((emit) => [emit.isDone, emit.signal.aborted])).toEqual([
      [true, true],
      [false, false],
    ]);
    await tick();
    expect([errors, states]).toEqual([[], []]);
  });

  test('another error after a cancel is still reported', async () => {
    const work = deferred();
    const { bloc, errors } = blocWith(() => work.promise);
    bloc.add(go);
    await bloc.close();
    work.reject('real');
    await tick();
    expect(errors).toEqual(['real']);
  });

  test('an emit after the handler returned is ignored and reported with the fix', async () => {
    const { bloc, errors, states } = blocWith((_, emit) => void tick().then(() => emit(1)));
    bloc.add(go);
    await tick(5);
    expect(states).toEqual([]);
    expect(errors[0].message).toMatch(/emit outlived the handler of 'go'. Add the missing await/);
  });

  test('errors, thrown or rejected, are reported once and never stall a queue', async () => {
    const { bloc, errors } = blocWith((event, emit) => {
      if (event.how === 'throw') throw 'thrown';
      return event.how === 'reject' ? Promise.reject('rejected') : emit(1);
    }, sequential());
    const results = await Promise.all(
      ['reject', 'throw', 'emit'].map((how) => bloc.process({ ...go, how })),
    );
    expect(results).toEqual([
      { status: 'failed', state: 0, error: 'rejected' },
      { status: 'failed', state: 0, error: 'thrown' },
      { status: 'done', state: 1 },
    ]);
    expect(errors).toEqual(['rejected', 'thrown']);
  });
});

describe('forEach and onEach', () => {
  const follow = (source, onError) =>
    blocWith((_, emit) => emit.forEach(source, (n) => n * 10, onError));
  async function* numbers() {
    yield 1;
    yield 2;
  }

  test.each([
    ['an async iterable', numbers, [10, 20]],
    ['an Observable', () => of(1, 2), [10, 20]],
    ['an empty Observable', () => EMPTY, []],
  ])('follow %s to its end', async (_name, source, expected) => {
    const { bloc, states } = follow(source());
    expect((await bloc.process(go)).status).toBe('done');
    expect(states).toEqual(expected);
  });

  test('follow a bloc until it closes, and a derived source', async () => {
    const box = new Box(0);
    const direct = follow(box);
    const derived = follow(derive([box], (n) => -n));
    const done = direct.bloc.process(go);
    derived.bloc.add(go);
    box.set(1);
    await box.close();
    expect(await done).toEqual({ status: 'done', state: 10 });
    expect(derived.states).toEqual([-10]);
  });

  test('a source error becomes a state with onError, and a failure without', async () => {
    const source = throwError(() => 'broken');
    expect(await follow(source, String).bloc.process(go)).toEqual({
      status: 'done',
      state: 'broken',
    });
    expect(await follow(source).bloc.process(go)).toMatchObject({
      status: 'failed',
      error: 'broken',
    });
  });

  test('a throwing onData fails the handler and unsubscribes', async () => {
    const source = new Subject();
    const { bloc } = blocWith((_, emit) => emit.onEach(source, (value) => value.missing.field));
    const result = bloc.process(go);
    source.next({});
    expect((await result).error).toBeInstanceOf(TypeError);
    expect(source.observed).toBe(false);
  });

  test('a forgotten await unsubscribes and is reported', () => {
    const source = new Subject();
    const { bloc, errors } = blocWith((_, emit) => void emit.forEach(source, Number));
    bloc.add(go);
    expect(source.observed).toBe(false);
    expect(errors[0].message).toMatch(/emit\.forEach outlived/);
  });
});

describe('close', () => {
  test('cancels what runs, drops what waits, ends sources and never hangs', async () => {
    const source = new Subject();
    const { bloc, ignored } = blocWith(async (_, emit) => {
      await emit.onEach(source, () => {});
      await new Promise(() => {});
    }, sequential());
    const results = [bloc.process(go), bloc.process(go)];
    const idle = bloc.idle();
    await bloc.close();
    results.push(bloc.process(go));
    bloc.add({ type: 'unknown' });
    await idle;
    expect((await Promise.all(results)).map((r) => r.status)).toEqual([
      'cancelled',
      'dropped',
      'dropped',
    ]);
    expect(source.observed).toBe(false);
    expect(ignored.map((call) => call.kind)).toEqual(['add', 'add']);
  });

  test('with 200,000 queued events does not grow the stack', async () => {
    const { bloc, errors } = blocWith(() => new Promise(() => {}), sequential());
    for (let n = 0; n < 200_000; n++) bloc.add(go);
    const last = bloc.process(go);
    await bloc.close();
    expect([(await last).status, errors]).toEqual(['dropped', []]);
  });
});
