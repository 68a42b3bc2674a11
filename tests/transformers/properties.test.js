import * as blocwork from 'blocwork';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { deferred, OpenBloc, observed, statesOf } from '../support/blocs.js';
import { ModelBloc, models } from './model.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const byKey = (event) => event.key;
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
      t.perKey((event) => event.sync, t.throttle(10, t.restartable())),
    ),
};

const step = (weight, does, fields = {}) => ({
  weight,
  arbitrary: fc.record({ does: fc.constant(does), ...fields }),
});
const steps = fc.array(
  fc.oneof(
    step(16, 'add', { key: fc.nat(2), sync: fc.boolean() }),
    step(8, 'resolve', { pick: fc.nat() }),
    step(3, 'reject', { pick: fc.nat() }),
    step(8, 'advance', { ms: fc.constantFrom(1, 4, 10, 25) }),
    step(1, 'unsubscribe'),
    step(1, 'close'),
  ),
  { maxLength: 40, size: 'max' },
);

async function play(recipe, script) {
  const model = new ModelBloc(recipe(models));
  const { bloc } = observed(() => new OpenBloc(''));
  const pending = [];
  const done = [];
  const statuses = [];
  bloc.onDone = (event) => done.push(event.id);
  const handler = (event, emit) => {
    emit(`+${event.id}`);
    if (event.sync) return emit(`-${event.id}`);
    pending.push({ id: event.id, ...deferred() });
    return pending.at(-1).promise.then(() => emit(`-${event.id}`));
  };
  bloc.on('go', handler, { transformer: recipe(blocwork) });
  const states = statesOf(bloc);
  const early = [];
  let heardUntil;
  const unsubscribe = bloc.subscribe((state) => early.push(state));

  for (const { does, key, sync, pick, ms } of [...script, { does: 'close' }]) {
    if (does === 'add') {
      const event = { type: 'go', id: model.jobs.length, key, sync };
      statuses.push(undefined);
      bloc.process(event).then(({ status }) => (statuses[event.id] = status));
      model.add(event);
    } else if (does === 'advance') {
      vi.advanceTimersByTime(ms);
      model.advance(ms);
    } else if (does === 'unsubscribe') {
      unsubscribe();
      heardUntil ??= model.states.length;
    } else if (does === 'close') {
      await bloc.close();
      model.close();
      expect(vi.getTimerCount()).toBe(0);
    } else if (pending.length > 0) {
      const [call] = pending.splice(pick % pending.length, 1);
      call[does]();
      model.answer(model.jobs[call.id], does === 'resolve');
    }
    for (let turn = 0; turn < 5; turn++) await Promise.resolve();
    let idle = false;
    bloc.idle().then(() => (idle = true));
    await Promise.resolve();
    expect({ states, statuses, idle }).toEqual({
      states: model.states,
      statuses: model.jobs.map((job) => job.status),
      idle: model.jobs.every((job) => job.status),
    });
  }
  expect(early).toEqual(model.states.slice(0, heardUntil));
  expect(new Set(done).size).toBe(done.length);
}

test.each(Object.keys(recipes))('%s behaves as its model in any interleaving', async (name) => {
  const property = fc.asyncProperty(steps, (script) => play(recipes[name], script));
  await fc.assert(property, { seed: 20261221, numRuns: 150 });
});
