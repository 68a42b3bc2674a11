import {
  cancel,
  concurrent,
  copyWith,
  debounce,
  derive,
  droppable,
  Equatable,
  family,
  keepLatest,
  paced,
  pending,
  perKey,
  restartable,
  retry,
  sequential,
  task,
  throttle,
  timeout,
  waitFor,
} from 'blocwork';
import { from, of } from 'rxjs';
import { Box, Runner, scenario, statuses } from './scenario';
import { sleep } from './timers';

const slowly = async ({ value }, emit) => {
  await emit.delay(10);
  emit(value);
};

scenario('a generator handler emits what it yields', [1, 2], async () => {
  const bloc = new Runner(async function* () {
    yield 1;
    await sleep(5);
    yield 2;
  });
  await bloc.go();
  return bloc.states;
});

scenario('a cancelled generator runs its finally', ['cancelled', true, [1]], async () => {
  let ended = false;
  const bloc = new Runner(async function* () {
    try {
      yield 1;
      await sleep(10);
      yield 2;
    } finally {
      ended = true;
    }
  });
  const result = bloc.go();
  await sleep(5);
  cancel(bloc);
  await sleep(20);
  return [(await result).status, ended, bloc.states];
});

scenario('emit.forEach follows a stream, a generator and an Observable', [1, 2, 3, 4], async () => {
  const box = new Box(0);
  const bloc = new Runner(({ value }, emit) => emit.forEach(value, (each) => each));
  const following = bloc.go(box.stream);
  box.emit(1);
  box.emit(2);
  await box.close();
  await following;
  await bloc.go(
    (async function* () {
      yield 3;
    })(),
  );
  await bloc.go(of(4));
  return bloc.states;
});

scenario('for await reads a stream', [1, 2], async () => {
  const box = new Box(0);
  const { stream } = box;
  box.emit(1);
  box.emit(2);
  box.close();
  const read = [];
  for await (const state of stream) read.push(state);
  return read;
});

scenario('RxJS takes a bloc and a derived source', [1, 10], async () => {
  const box = new Box(0);
  const heard = [];
  for (const source of [box, derive([box], (n) => n * 10)])
    from(source).subscribe((state) => heard.push(state));
  box.emit(1);
  await sleep(1);
  return heard;
});

scenario('nothing has a member named "undefined"', [false, false, false, false], async () => {
  const box = new Box(0);
  const lease = family(() => box).acquire(1);
  return [box, box.stream, lease, derive([box], (n) => n)].map((each) => 'undefined' in each);
});

scenario('a bloc is disposable under the key that compilers use', true, async () => {
  const box = new Box(0);
  box[Symbol.dispose ?? Symbol.for('Symbol.dispose')]();
  return box.isClosed;
});

for (const [name, transformer, expected] of [
  ['sequential', sequential(), [1, 2, 3]],
  ['concurrent with a limit', concurrent({ limit: 2 }), [1, 2, 3]],
  ['restartable', restartable(), [3]],
  ['droppable', droppable(), [1]],
  ['keepLatest', keepLatest(), [1, 3]],
  ['debounce', debounce(50), [3]],
  ['throttle', throttle(50, sequential(), { trailing: true }), [1, 3]],
  ['perKey', perKey(({ value }) => value % 2, restartable()), [2, 3]],
]) {
  scenario(`${name} picks its events`, expected, async () => {
    const bloc = new Runner(slowly, { transformer });
    await Promise.all([1, 2, 3].map((value) => bloc.go(value)));
    return bloc.states;
  });
}

scenario(
  'a task is restarted, counted and aborted',
  [['cancelled', 'done'], 1, [true, false], 'b'],
  async () => {
    const box = new Box('');
    const signals = [];
    const handler = (emit, value) => (signals.push(emit.signal), slowly({ value }, emit));
    const load = task(box, handler, { transformer: restartable() });
    const results = [load('a'), load('b')];
    const count = pending(box).state;
    return [await statuses(results), count, signals.map(({ aborted }) => aborted), box.state];
  },
);

scenario('emit.delay and emit.wait reject on cancel', ['AbortError', 'AbortError'], async () => {
  const names = [];
  const bloc = new Runner((_, emit) =>
    Promise.all(
      [emit.delay(100), emit.wait(sleep(100))].map((each) =>
        each.catch(({ name }) => names.push(name)),
      ),
    ),
  );
  bloc.go();
  await bloc.close();
  await sleep(1);
  return names;
});

scenario('timeout fails a slow handler', ['failed', 'TimeoutError', true], async () => {
  const { status, error } = await new Runner(slowly, { transformer: timeout(5) }).go(1);
  return [status, error.name, error instanceof Error];
});

scenario('retry runs a handler until it succeeds', ['done', [3]], async () => {
  let attempts = 0;
  const handler = async (_, emit) => {
    await emit.delay(++attempts < 3 ? 100 : 1);
    emit(attempts);
  };
  const bloc = new Runner(handler, { transformer: retry({ times: 2 }, timeout(50)) });
  return [(await bloc.go()).status, bloc.states];
});

scenario('close waits for work with finishOnClose', [7], async () => {
  const bloc = new Runner(slowly, { transformer: debounce(500), finishOnClose: true });
  bloc.go(7);
  await bloc.close();
  return bloc.states;
});

scenario('a family shares a bloc, and closes it after keepAlive', [true, false, true], async () => {
  const boxes = family((id) => new Box(id), { keepAlive: 20 });
  const [first, second] = [boxes.acquire(1), boxes.acquire(1)];
  first.release();
  second.release();
  const early = first.bloc.isClosed;
  await sleep(30);
  return [first.bloc === second.bloc, early, first.bloc.isClosed];
});

scenario('waitFor follows a paced source, and rejects on abort', [2, 'AbortError'], async () => {
  const box = new Box(0);
  const found = waitFor(paced(box, { debounce: 10 }), (n) => n > 0);
  box.emit(1);
  box.emit(2);
  const controller = new AbortController();
  const aborted = waitFor(box, () => false, { signal: controller.signal }).catch(
    ({ name }) => name,
  );
  controller.abort();
  return [await found, await aborted];
});

scenario('an equal state is skipped, whatever holds it', [1, 2], async () => {
  class Cart extends Equatable {
    constructor(count) {
      super();
      Object.assign(this, { count, tags: new Set(['a']), at: new Date(5) });
    }
    get props() {
      return [this.count, this.tags, this.at];
    }
  }
  const box = new Box(new Cart(0));
  const counts = [];
  box.subscribe(({ count }) => counts.push(count));
  for (const cart of [new Cart(1), new Cart(1), copyWith(box.state, { count: 2 })]) box.emit(cart);
  return counts;
});
