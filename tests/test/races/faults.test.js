import { configure, task } from 'blocwork';
import { findRaces, RaceError } from 'blocwork/test';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Box, OpenBloc } from '../../support/blocs.js';

afterEach(() => void vi.restoreAllMocks());
const warnings = () => vi.spyOn(console, 'warn').mockImplementation(() => {}).mock.calls;

/** Two calls of one plain async method, which `methodFor` makes anew for each order. */
const calling = (methodFor, options) =>
  findRaces({
    build(defer) {
      const box = new Box(0);
      return { box, method: methodFor(defer, box) };
    },
    events: ['Oslo', 'Rome'].map(
      (city) =>
        ({ method }) =>
          method(city),
    ),
    exhaustive: true,
    ...options,
  });

describe('a fake', () => {
  const using = (fake) => calling((defer) => () => defer('get', fake)().catch(() => {}));
  test.each([
    ['a failed assertion', () => expect(1).toBe(2)],
    ['a missing field', () => ({}).cities.Oslo],
    ['a frozen list', async () => Object.freeze([]).push(1)],
  ])('that slips on %s fails the search', async (_name, fake) => {
    await expect(using(fake)).rejects.toThrow(/the fake of get throws/);
  });

  test('may act out a failure of fetch', async () => {
    await expect(
      using(() => Promise.reject(new TypeError('Failed to fetch'))),
    ).resolves.toBeUndefined();
  });
});

test('a slip in handling a failure is a fault', async () => {
  const parsing = (defer) => () =>
    defer('get', () => 1)().catch(({ message }) => JSON.parse(message));
  await expect(calling(parsing, { failures: true })).rejects.toThrow(/SyntaxError/);
});

test('a failed assertion is a fault, also in answer to a failure', async () => {
  const asserting = (defer) => () => defer('get', () => 1)().catch(() => expect(1).toBe(2));
  await expect(calling(asserting, { failures: true })).rejects.toThrow(/AssertionError/);
});

describe('an error of its own', () => {
  const paying = (pay) =>
    calling((defer) => () => pay(defer('get', () => 1)), {
      failures: true,
      events: [({ method }) => method()],
    });
  const refuse = () => Promise.reject(new Error('refused'));

  test.each([
    ['after a clean-up', (get) => get().catch(() => get().then(refuse))],
    [
      'that gathers rejections',
      async (get) => {
        const reasons = (await Promise.allSettled([get(), get()])).flatMap(
          (each) => each.reason ?? [],
        );
        if (reasons.length > 0) throw new AggregateError(reasons);
      },
    ],
  ])('%s may answer a failure', (_, pay) => expect(paying(pay)).resolves.toBeUndefined());

  test('on the answer to a call that began before the failure is a fault', async () => {
    const pay = (get) => {
      let hasFailed = false;
      get().catch(() => (hasFailed = true));
      return get().then(
        () => hasFailed && refuse(),
        () => {},
      );
    };
    await expect(paying(pay)).rejects.toThrow(/refused/);
  });
});

describe('of two equal calls, one fails:', () => {
  const adding = (rollBack) =>
    calling(
      (defer, box) => {
        const post = defer('post', () => {});
        let saved = 0;
        return () => {
          box.set(box.state + 1);
          return post().then(
            () => void saved++,
            () => box.set(rollBack(box.state, saved)),
          );
        };
      },
      { failures: true },
    );

  test('a rollback that undoes both is a race', () =>
    expect(adding((_, saved) => saved)).rejects.toThrow(RaceError));

  test('one that undoes its own is none', () =>
    expect(adding((count) => count - 1)).resolves.toBeUndefined());
});

test("an error of a bloc that is made after build is a fault, and reaches the app's observer", async () => {
  const observer = { onError: vi.fn() };
  configure({ observer });
  onTestFinished(() => configure({ observer: undefined }));
  const opening = (defer) => () =>
    task(new Box(0), async () => (await defer('get', () => null)()).title)();
  await expect(calling(opening)).rejects.toThrow(/the bloc reports.*TypeError/);
  expect(observer.onError).toHaveBeenCalled();
});

test('a misspelt option gets a warning', async () => {
  const calls = warnings();
  await calling((defer) => defer('get', String), { invariants: () => false });
  expect(calls).toEqual([[expect.stringMatching(/^findRaces ignores invariants\./)]]);
});

test('false from failures means that the call cannot fail', async () => {
  const strict = (defer, box) => () => defer('get', () => 1)().catch(() => box.set('failed'));
  const options = { failures: () => false, invariant: ({ box }) => box === 0 };
  await expect(calling(strict, options)).resolves.toBeUndefined();
});

describe('final states', () => {
  const loading = (wrap, options) =>
    calling(
      (defer, box) => async (city) => box.set({ value: wrap(await defer('get', String)(city)) }),
      options,
    );
  class Hidden {
    #city;
    constructor(city) {
      this.#city = city;
    }
    name() {
      return this.#city;
    }
  }
  class Listed {
    #lines;
    constructor(city) {
      this.#lines = new Map([[city, 1]]);
    }
    get lines() {
      return this.#lines;
    }
    get copy() {
      return new Listed('');
    }
  }

  test.each([
    ["a getter's Map", (city) => new Listed(city)],
    ['an ArrayBuffer', (city) => new TextEncoder().encode(city).buffer],
    ['Headers', (city) => new Headers({ city })],
    ['a URL', (city) => new URL(`app:/${city}`)],
  ])('are told apart by %s', async (_name, wrap) => {
    await expect(loading(wrap)).rejects.toThrow(RaceError);
  });

  test.each([
    ['Hidden', (city) => [new Hidden(city)]],
    ['Blob', (city) => new Blob([city])],
  ])('that hold a %s get no proof, and a warning in a sample', async (name, wrap) => {
    await expect(loading(wrap)).rejects.toThrow(`a ${name} in them does not show`);
    const warned = warnings();
    await loading(wrap, { exhaustive: false });
    expect(warned.join()).toContain('cannot compare');
  });

  test('of nested blocs are not passed over', async () => {
    const build = () => ({ box: new Box(0), app: { city: new Box('') } });
    await expect(findRaces({ build, events: [() => {}] })).rejects.toThrow(/nested ones/);
  });
});

describe('a plain method that is left waiting', () => {
  test('is a fault if it ends one at a time', async () => {
    const forgetting = (defer) => {
      let isBusy = false;
      return async () => {
        if (isBusy) return new Promise(() => {});
        isBusy = true;
        await defer('refresh', () => 1)();
        isBusy = false;
      };
    };
    await expect(calling(forgetting)).rejects.toThrow(/event 2 waits, and nothing is left/);
  });

  test('is none if it never ends, or if its timer was cleared', async () => {
    await expect(calling(() => () => new Promise(() => {}))).resolves.toBeUndefined();
    let timer;
    const debounced = () => () =>
      new Promise((resolve) => (clearTimeout(timer), (timer = setTimeout(resolve, 300))));
    await expect(calling(debounced)).resolves.toBeUndefined();
  });
});

test('a sample of a Bloc says that it left a long timer out, and a proof fires it', async () => {
  const options = {
    build() {
      const bloc = new OpenBloc('fresh');
      bloc.on('opened', () => void setTimeout(() => bloc.add({ type: 'expired' }), 60_000));
      bloc.on('expired', (_, emit) => emit('stale'));
      return bloc;
    },
    events: [{ type: 'opened' }],
    invariant: (state) => state === 'fresh',
  };
  const warned = warnings();
  await findRaces(options);
  expect(warned.join()).toContain('did not fire a setTimeout');
  await expect(findRaces({ ...options, exhaustive: true })).rejects.toThrow(RaceError);
});

test('an invariant that returns null passes with a warning', async () => {
  const warned = warnings();
  await calling(() => () => {}, { invariant: () => null });
  expect(warned.join()).toContain('the invariant returned null');
});

test('a long search lets another one through, and stops on its signal', async () => {
  const controller = new AbortController();
  const chatty = (defer) => async () => {
    for (let step = 0; step < 7; step++) await defer('get', () => 1)();
  };
  const long = calling(chatty, { signal: controller.signal });
  await calling(() => () => {});
  controller.abort(new Error('stopped'));
  await expect(long).rejects.toThrow('stopped');
});
