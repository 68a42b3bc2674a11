import {
  combineObservers,
  derive,
  Equatable,
  paced,
  pending,
  perKey,
  task,
  withOverrides,
} from 'blocwork';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { defineAsyncComponent, defineComponent, h, markRaw, Suspense } from 'vue';
import { Box, OpenBloc, observed, statesOf, tick } from '../support/blocs.js';

afterEach(() => vi.restoreAllMocks());

const rejects = () => Promise.reject('rejected');

/** Takes a bloc through all that has a callback. */
async function exercise(bloc, options) {
  bloc.on('go', (_, emit) => (emit(1), emit.effect('toast'), tick()), options);
  await bloc.process({ type: 'go' });
  await bloc.close();
  bloc.add({ type: 'go' });
  await tick();
}

describe('an async callback that rejects reaches onError', () => {
  const hook = (name) => [name, (bloc) => void (bloc[name] = rejects)];
  const starts = (job) => job.start();
  const under = (transformer) => () => ({ transformer });

  test.each([
    ...['onEvent', 'onTransition', 'onChange', 'onDone'].map(hook),
    ['a listener', (bloc) => void bloc.subscribe(rejects)],
    ['an effect listener', (bloc) => void bloc.onEffect(rejects)],
    ['an Observable’s next', (bloc) => void bloc['@@observable']().subscribe({ next: rejects })],
    [
      'an Observable’s complete',
      (bloc) => void bloc['@@observable']().subscribe({ complete: rejects }),
    ],
    ['a listener of derive', (bloc) => void derive([bloc], String).subscribe(rejects)],
    ['a listener of paced', (bloc) => void paced(bloc, { throttle: 1 }).subscribe(rejects)],
    ['a listener of pending', (bloc) => void pending(bloc).subscribe((n) => n && rejects())],
    ['a transformer', under(() => rejects)],
    ['onSettled', under(() => (job) => (job.onSettled(rejects), job.start()))],
    ['a lane’s onClose', under((lane) => (lane.onClose(rejects), starts))],
    [
      'the onClose of a key’s lane',
      under(perKey(String, (lane) => (lane.onClose(rejects), starts))),
    ],
  ])('from %s', async (_name, attach) => {
    const { bloc, errors } = observed(() => new OpenBloc(0));
    await exercise(bloc, attach(bloc));
    expect(errors).toEqual(['rejected']);
  });

  test.each([
    'onCreate',
    'onEvent',
    'onTransition',
    'onChange',
    'onEffect',
    'onDone',
    'onIgnored',
    'onClose',
  ])('from an observer’s %s, alone or combined', async (name) => {
    const errors = [];
    const onError = (_, error) => errors.push(error);
    for (const observer of [
      { [name]: rejects, onError },
      combineObservers({ [name]: rejects }, { onError }),
    ]) {
      await exercise(withOverrides({ observer }, () => new OpenBloc(0)));
    }
    expect(errors).toEqual(['rejected', 'rejected']);
  });

  test('and from onError itself, the console', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const box = withOverrides({ observer: { onError: rejects } }, () => new Box(0));
    box.onError = rejects;
    box.addError('first');
    await tick();
    expect(logged.mock.calls).toEqual([['rejected'], ['rejected']]);
  });

  test('but a lazy thenable that a listener returns is not set off', () => {
    const [box, then] = [new Box(0), vi.fn()];
    box.subscribe(() => ({ then }));
    box.set(1);
    expect(then).not.toHaveBeenCalled();
  });
});

test.each(['own onChange', 'onChange', 'onTransition'])(
  'an emit from the hook "%s" has the last word, and all see one order',
  (from) => {
    const changes = [];
    const clamp = (hook, { nextState }) => hook === from && nextState > 10 && box.set(10);
    const observer = {
      onTransition: (_, transition) => clamp('onTransition', transition),
      onChange: (_, change) => (
        changes.push([change.currentState, change.nextState]),
        clamp('onChange', change)
      ),
    };
    const box = withOverrides({ observer }, () => new Box(0));
    box.onChange = (change) => clamp('own onChange', change);
    const states = statesOf(box);
    task(box, (emit) => emit(99))();
    expect([box.state, states, changes]).toEqual([
      10,
      [99, 10],
      [
        [0, 99],
        [99, 10],
      ],
    ]);
  },
);

test('a state’s own equals is asked only about its kind, and a throw means different', () => {
  const equals = vi.fn(() => JSON.parse('{'));
  class Money {}
  Money.prototype.equals = equals;
  class Wallet extends Equatable {
    constructor(content) {
      super();
      this.content = content;
    }
    get props() {
      return [this.content];
    }
  }
  const box = new Box(0);
  const states = statesOf(box);
  const others = [null, {}, [], new Date(0)].flatMap((other) => [new Money(), other]);
  for (const state of [...others, ...others.map((other) => new Wallet(other))]) box.set(state);
  expect(equals).not.toHaveBeenCalled();
  box.set(new Money());
  box.set(new Money());
  expect([states.length, equals.mock.calls.length]).toEqual([18, 1]);
});

describe('in development', () => {
  test.each([
    ['a vnode', () => h('b', 'Saved')],
    ['a component', () => defineComponent({ setup: () => () => null })],
    ['a component with a template', () => ({ template: '<b>Saved</b>' })],
    ['an async component', () => defineAsyncComponent(rejects)],
    ['a raw object', () => markRaw({})],
    ['a vnode of a built-in', () => h(Suspense)],
  ])('%s of Vue in a state is not frozen', (_name, make) => {
    const { state } = new Box({ view: make() });
    expect([Object.isFrozen(state), Object.isFrozen(state.view)]).toEqual([true, false]);
  });

  test.each([
    ['Set', () => new Set([1]), (set) => set.add(2)],
    ['Map', () => new Map([[1, 1]]), (map) => map.delete(1)],
    ['Set', () => new Map([[1, new Set([1])]]), (map) => map.get(1).clear()],
    ['Date', () => new Date(0), (date) => date.setFullYear(2000)],
  ])('changing a %s in a state warns once, and changing a copy does not', (name, make, change) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const { state } = new Box({ rows: [make()] });
    const copy = structuredClone(state.rows[0]);
    change(copy);
    expect(warn).not.toHaveBeenCalled();
    for (let n = 0; n < 2; n++) change(state.rows[0]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining(`new ${name}(old)`)]]);
    expect(state.rows[0]).toStrictEqual(copy);
  });
});
