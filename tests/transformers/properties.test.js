import * as blocwork from 'blocwork';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { deferred, OpenBloc } from '../support/blocs.js';
import { ModelBloc } from './model-bloc.js';
import { models } from './model.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

// A task gets the event as its argument.
const dataOf = (event) => event.args?.[0] ?? event;
const byKey = (event) => dataOf(event).key;
const trailing = { trailing: true };
const twice = { times: 2, delay: 3 };
const recipes = {
  concurrent: (t) => t.concurrent(),
  sequential: (t) => t.sequential(),
  droppable: (t) => t.droppable(),
  restartable: (t) => t.restartable(),
  debounce: (t) => t.debounce(10, t.concurrent()),
  throttle: (t) => t.throttle(10, t.concurrent()),
  'debounce, restartable': (t) => t.debounce(10, t.restartable()),
  'debounce, sequential': (t) => t.debounce(10, t.sequential()),
  'throttle, droppable': (t) => t.throttle(10, t.droppable()),
  'throttle, debounce, sequential': (t) => t.throttle(7, t.debounce(10, t.sequential())),
  'perKey, sequential': (t) => t.perKey(byKey, t.sequential()),
  'perKey, restartable': (t) => t.perKey(byKey, t.restartable()),
  'perKey, throttle': (t) => t.perKey(byKey, t.throttle(10, t.concurrent())),
  'perKey, debounce, droppable': (t) => t.perKey(byKey, t.debounce(10, t.droppable())),
  'debounce, perKey, sequential': (t) => t.debounce(10, t.perKey(byKey, t.sequential())),
  'perKey, perKey, throttle': (t) =>
    t.perKey(
      byKey,
      t.perKey((event) => dataOf(event).sync, t.throttle(10, t.restartable())),
    ),
  limit: (t) => t.concurrent({ limit: 2 }),
  keepLatest: (t) => t.keepLatest(),
  'trailing throttle': (t) => t.throttle(10, t.concurrent(), trailing),
  'trailing throttle, restartable': (t) => t.throttle(10, t.restartable(), trailing),
  'debounce, keepLatest': (t) => t.debounce(10, t.keepLatest()),
  'perKey, limit': (t) => t.perKey(byKey, t.concurrent({ limit: 2 })),
  'perKey, trailing throttle, keepLatest': (t) =>
    t.perKey(byKey, t.throttle(10, t.keepLatest(), trailing)),
  'timeout, sequential': (t) => t.timeout(13, t.sequential()),
  'timeout, debounce, restartable': (t) => t.timeout(13, t.debounce(10, t.restartable())),
  'retry, sequential': (t) => t.retry(twice, t.sequential()),
  'retry, restartable': (t) => t.retry(twice, t.restartable()),
  'retry, droppable': (t) => t.retry(twice, t.droppable()),
  'retry, timeout, limit': (t) => t.retry(twice, t.timeout(13, t.concurrent({ limit: 2 }))),
  'timeout, retry, keepLatest': (t) => t.timeout(13, t.retry(twice, t.keepLatest())),
  'timeout, retry, timeout': (t) => t.timeout(29, t.retry(twice, t.timeout(13, t.concurrent()))),
  'retry, retry, sequential': (t) =>
    t.retry({ times: 1, delay: 7 }, t.retry(twice, t.sequential())),
  'debounce, retry, perKey, sequential': (t) =>
    t.debounce(10, t.retry(twice, t.perKey(byKey, t.sequential()))),
  'perKey, retry, timeout, restartable': (t) =>
    t.perKey(byKey, t.retry(twice, t.timeout(13, t.restartable()))),
};

const step = (weight, does, fields = {}) => ({
  weight,
  arbitrary: fc.record({ does: fc.constant(does), ...fields }),
});
const steps = fc.array(
  fc.oneof(
    step(32, 'add', {
      key: fc.nat(2),
      sync: fc.boolean(),
      throws: fc.constantFrom(false, false, true),
    }),
    step(14, 'resolve', { pick: fc.nat() }),
    step(8, 'reject', { pick: fc.nat() }),
    step(16, 'advance', { ms: fc.constantFrom(1, 4, 10, 25) }),
    step(4, 'when', { allows: fc.constantFrom(true, true, false) }),
    step(3, 'cancel', { key: fc.nat(2) }),
    step(2, 'cancel all'),
    step(1, 'unsubscribe'),
    step(2, 'close'),
  ),
  { maxLength: 40, size: 'max' },
);
const setUps = fc.record({ finishOnClose: fc.boolean(), asTask: fc.boolean() });

/** Long enough for the longest chain of timeouts and retries. */
const FOREVER_MS = 10_000;

/** Never equal to the last state, since a retry says what the attempt before it did. */
class Said {
  constructor(message) {
    this.message = message;
  }
}

/** The real bloc, with the handler that the model describes. */
function build(transformer, model, { finishOnClose, asTask }) {
  const real = { calls: [], done: [], states: [], errors: [] };
  const observer = {
    onDone: (_, event) => event.type !== 'stop' && real.done.push(dataOf(event).id),
    onError: (_, error) => real.errors.push(error),
  };
  const bloc = blocwork.withOverrides({ observer }, () => new OpenBloc(''));
  const handler = ({ id, sync, throws }, emit) => {
    emit(new Said(`+${id}`));
    if (sync && throws) throw new Error('thrown');
    if (sync) return emit(new Said(`-${id}`));
    real.calls.push(deferred());
    return real.calls.at(-1).promise.then(() => emit(new Said(`-${id}`)));
  };
  const options = { transformer, finishOnClose, when: () => model.allows };
  if (asTask) {
    real.add = real.which = blocwork.task(bloc, (emit, event) => handler(event, emit), options);
    real.cancelAll = () => blocwork.cancel(bloc);
  } else {
    bloc.on('go', handler, { ...options, cancelOn: 'stop' });
    real.add = (event) => bloc.process(event);
    real.which = 'go';
    real.cancelAll = () => (bloc.isClosed ? blocwork.cancel(bloc) : bloc.add({ type: 'stop' }));
  }
  bloc.subscribe(({ message }) => real.states.push(message));
  return { ...real, bloc };
}

async function play(recipe, script, setUp) {
  const model = new ModelBloc(recipe(models), setUp);
  const { bloc, add, which, cancelAll, calls, done, states, errors } = build(
    recipe(blocwork),
    model,
    setUp,
  );
  const statuses = [];
  const early = [];
  let [heardUntil, isOver, shown, reportedLate] = [undefined, false, 0, 0];
  const unsubscribe = bloc.subscribe(({ message }) => early.push(message));
  blocwork.pending(bloc, which).subscribe((count) => (shown = count));

  const answer = (pick, ok) => {
    if (calls.length === 0) return;
    const at = pick % calls.length;
    calls.splice(at, 1)[0][ok ? 'resolve' : 'reject'](new Error('rejected'));
    const failures = () => model.jobs.filter((job) => job.status === 'failed').length;
    const before = failures();
    model.calls.splice(at, 1)[0](ok);
    // The rejection of a call that nobody waits for any more is reported too.
    if (!ok && failures() === before) reportedLate++;
  };
  const actions = {
    add(fields) {
      const event = { ...fields, type: 'go', id: model.jobs.length };
      statuses.push(undefined);
      add(event).then(({ status }) => (statuses[event.id] = status));
      model.add(event);
    },
    resolve: ({ pick }) => answer(pick, true),
    reject: ({ pick }) => answer(pick, false),
    advance: ({ ms }) => (vi.advanceTimersByTime(ms), model.advance(ms)),
    when: ({ allows }) => (model.allows = allows),
    cancel({ key }) {
      blocwork.cancel(bloc, which, (event) => byKey(event) === key);
      model.cancel((event) => event.key === key);
    },
    'cancel all': () => (cancelAll(), model.cancel()),
    unsubscribe: () => (unsubscribe(), (heardUntil ??= model.states.length)),
    close: () => (bloc.close().then(() => (isOver = true)), model.close()),
  };
  const take = async ({ does, ...fields }) => {
    actions[does](fields);
    for (let turn = 0; turn < 6; turn++) await Promise.resolve();
    let idle = false;
    bloc.idle().then(() => (idle = true));
    await Promise.resolve();
    const open = model.jobs.filter((job) => !job.status).length;
    expect({ states, statuses, idle, shown, isOver }).toEqual({
      states: model.states,
      statuses: model.jobs.map((job) => job.status),
      idle: open === 0,
      shown: open,
      isOver: model.isOver,
    });
  };

  for (const each of [...script, { does: 'close' }]) await take(each);
  while (!isOver)
    await take(
      calls.length > 0 ? { does: 'resolve', pick: 0 } : { does: 'advance', ms: FOREVER_MS },
    );
  expect(vi.getTimerCount()).toBe(0);
  expect(early).toEqual(model.states.slice(0, heardUntil));
  const taken = model.jobs.filter((job) => !job.isLate).map((job) => job.event.id);
  expect(done.toSorted((a, b) => a - b)).toEqual(taken);
  const failed = statuses.filter((status) => status === 'failed').length;
  expect(errors.length).toBeGreaterThanOrEqual(failed);
  expect(errors.length).toBeLessThanOrEqual(failed + reportedLate);
}

test.each(Object.keys(recipes))('%s behaves as its model in any interleaving', async (name) => {
  const property = fc.asyncProperty(steps, setUps, (script, setUp) =>
    play(recipes[name], script, setUp),
  );
  await fc.assert(property, { seed: 20261221, numRuns: 150 });
});
