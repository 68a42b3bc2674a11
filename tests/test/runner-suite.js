/**
 * The tests that each runner must get right. It is written into a project as text, so it uses only
 * what it is given. A name that begins with "fails" must fail, and one with "skips" must not run.
 */
export function runnerSuite({ Bloc, Cubit, Equatable, debounce, task, timeout }, tools, runner) {
  const { blocTest, findRaces } = tools;
  const { test, fake, real, tick, anyNumber, containing } = runner;
  const realTimeout = setTimeout;
  const realSleep = (ms) => new Promise((resolve) => realTimeout(resolve, ms));
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const HOUR = 3_600_000;

  class Money extends Equatable {
    #cents;
    constructor(cents, label) {
      super();
      this.#cents = cents;
      this.label = label;
    }
    get props() {
      return [this.#cents];
    }
  }
  class Refusal extends Error {
    #code;
    constructor(code) {
      super('refused');
      this.#code = code;
    }
    equals(other) {
      return this.#code === other.#code;
    }
  }
  class Box extends Cubit {
    later = task(this, async (emit, value) => (await emit.delay(HOUR), emit(value)));
  }

  const places = {
    'a state': (value) => value,
    'a field': (value) => ({ list: [{ value }] }),
    'a Map': (value) => new Map([['key', value]]),
    'a Set': (value) => new Set([value, 1]),
  };
  const box = { build: () => new Box(0) };
  for (const [place, wrap] of Object.entries(places)) {
    const act = (cubit) => cubit.emit(wrap(new Money(1, 'a')));
    blocTest(`equals holds in ${place}`, { ...box, act, expect: [wrap(new Money(1, 'b'))] });
    blocTest(`fails by equals in ${place}`, { ...box, act, expect: [wrap(new Money(2, 'a'))] });
  }
  const sends = { ...box, act: (cubit) => cubit.effect(new Money(1)) };
  blocTest('equals holds in an effect', { ...sends, effects: [new Money(1)] });
  blocTest('fails by equals in an effect', { ...sends, effects: [new Money(2)] });
  const refuses = { ...box, act: (cubit) => cubit.addError(new Refusal(1)) };
  blocTest('equals holds in an error', { ...refuses, errors: [new Refusal(1)] });
  blocTest('fails by equals in an error', { ...refuses, errors: [new Refusal(2)] });

  if (anyNumber) {
    const priced = { ...box, act: (cubit) => cubit.emit({ id: 7, price: new Money(1) }) };
    for (const [cents, lead] of [
      [1, 'equals holds'],
      [2, 'fails by equals'],
    ]) {
      const price = new Money(cents);
      blocTest(`${lead} beside a matcher`, { ...priced, expect: [{ id: anyNumber, price }] });
      blocTest(`${lead} around a matcher`, {
        ...box,
        act: (cubit) => cubit.emit(Object.assign(new Refusal(1), { at: 5 })),
        expect: [Object.assign(new Refusal(cents), { at: anyNumber })],
      });
      blocTest(`${lead} inside a matcher`, { ...priced, expect: [containing({ price })] });
    }
  }

  const setsOne = { ...box, act: (cubit) => cubit.emit(1) };
  blocTest('an async expect is awaited', { ...setsOne, expect: async () => [1] });
  blocTest('fails on an async expect', { ...setsOne, expect: async () => [2] });
  blocTest.skip('skips', { ...setsOne, expect: [2] });

  const faked = { setUp: fake, tearDown: real, timeout: 30_000 };
  const typing = (pause) => ({
    ...faked,
    build() {
      const bloc = new (class extends Bloc {})(0);
      bloc.on('typed', ({ id }, emit) => emit(id), { transformer: debounce(300) });
      return bloc;
    },
    async act(bloc) {
      for (const id of [1, 2, 3]) {
        bloc.add({ type: 'typed', id });
        await pause(bloc);
      }
    },
  });
  blocTest('real pauses move no fake time', { ...typing(() => realSleep(100)), expect: [3] });
  blocTest('short fake pauses stay in a debounce', { ...typing(() => sleep(299)), expect: [3] });
  blocTest('long fake pauses do not', { ...typing(() => sleep(301)), expect: [1, 2, 3] });
  blocTest('the test moves fake time', { ...typing(() => tick(300)), expect: [1, 2, 3] });
  blocTest('act waits on the bloc', { ...typing((bloc) => bloc.idle()), expect: [1, 2, 3] });
  const hour = { ...faked, ...box, expect: [1] };
  blocTest('a task takes an hour', { ...hour, act: (cubit) => void cubit.later(1) });
  blocTest('wait takes an hour, and no more', {
    ...hour,
    act: (cubit) =>
      [1, 2].forEach((n) => setTimeout(() => cubit.emit(n), n === 1 ? HOUR - 1 : HOUR + 1)),
    wait: HOUR,
  });

  const running = (work, transformer) => ({
    ...faked,
    build() {
      const cubit = new Box(0);
      return Object.assign(cubit, { go: task(cubit, work, { transformer }) });
    },
    act: (cubit) => void cubit.go(),
  });
  blocTest('wait includes the tick at its end', {
    ...running(async (emit) => {
      for (let n = 1; ; n++) await emit.delay(100).then(() => emit(n));
    }),
    wait: 300,
    expect: [1, 2, 3],
  });
  const quick = {
    nextTick: () => new Promise((resolve) => process.nextTick(resolve)),
    'a file': () => process.getBuiltinModule('node:fs/promises').readFile('package.json'),
  };
  for (const [name, work] of Object.entries(quick)) {
    blocTest(`${name} is quicker than a fake timer`, {
      ...running((emit) => work().then(() => emit(1)), debounce(10, timeout(5000))),
      expect: [1],
    });
  }
  blocTest('fails at its timeout, however long a fake wait is', {
    ...running(() => new Promise(() => {})),
    wait: HOUR,
    timeout: 200,
  });

  const failing = (error) => ({ ...box, act: (cubit) => cubit.addError(error()) });
  const http = (status) => Object.assign(new Error('refused'), { status });
  blocTest('an error has its fields', { ...failing(() => http(401)), errors: [http(401)] });
  blocTest('fails on the field of an error', { ...failing(() => http(500)), errors: [http(401)] });
  const holders = {
    list: (text) => http([text]),
    cause: (text) => new Error('refused', { cause: new Error(text) }),
  };
  for (const [part, make] of Object.entries(holders)) {
    blocTest(`an error has its ${part}`, { ...failing(() => make('a')), errors: [make('a')] });
    blocTest(`fails on an error's ${part}`, { ...failing(() => make('a')), errors: [make('b')] });
  }
  blocTest("an error from Node's own modules is an Error", {
    ...box,
    act: () => process.getBuiltinModule('node:fs').readFileSync('missing.txt'),
    errors: [Error],
  });
  blocTest('fails on an assertion in act', {
    ...box,
    act: () => process.getBuiltinModule('node:assert').equal(1, 2),
    errors: [Error],
  });

  // Under Jest, a clone belongs to another realm.
  const cloned = {
    data: (n) => ({ list: [{ n }], at: new Date(n), pattern: new RegExp(`${n}`, 'g') }),
    collections: (n) => [new Map([['id', new Set([[n]])]]), new Int16Array([n])],
    'an error': (n) => new RangeError(`${n}`),
  };
  for (const [name, make] of Object.entries(cloned)) {
    const hold = (value) => ({ bare: value, byId: new Map([[1, value]]) });
    const act = (cubit) => cubit.emit(hold(structuredClone(make(1))));
    blocTest(`a clone of ${name} is equal`, { ...box, act, expect: [hold(make(1))] });
    blocTest(`fails on a clone of ${name}`, { ...box, act, expect: [hold(make(2))] });
  }
  blocTest('fails on a clone, where a class is expected', {
    ...box,
    act: (cubit) => cubit.emit(structuredClone({})),
    expect: [new (class Empty {})()],
  });

  blocTest("the default timeout is within the runner's limit", {
    ...box,
    act: async (cubit) => (await realSleep(2100), cubit.emit(1)),
    expect: [1],
  });
  // Longer than any runner's own limit.
  blocTest('timeout reaches the runner', {
    ...box,
    act: async (cubit) => (await realSleep(5200), cubit.emit(1)),
    expect: [1],
    timeout: 60_000,
  });
  blocTest('fails at its timeout', { ...box, act: () => new Promise(() => {}), timeout: 20 });

  const loading = (isRacy) =>
    findRaces({
      build: (defer) => ({ cubit: new Box(''), get: defer('get', (city) => city) }),
      events: ['Oslo', 'Rome'].map((city) => async ({ cubit, get }) => {
        cubit.emit(city);
        await sleep(100);
        const answer = await get(city);
        if (isRacy || cubit.state === city) cubit.emit(`sun in ${answer}`);
      }),
      exhaustive: true,
    });
  test('a proof is given', () => loading(false));
  test('fails on a race', () => loading(true));
}
