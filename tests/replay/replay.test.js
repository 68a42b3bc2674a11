import { hydrate, memoryStorage } from 'blocwork/hydrated';
import { replay, ReplayBloc, ReplayCubit } from 'blocwork/replay';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load, open, save, slow } from '../hydrated/saved.js';
import { observed, statesOf, tick } from '../support/blocs.js';

class Doc extends ReplayCubit {
  set(...states) {
    for (const state of states) this.emit(state);
  }
}

function undoAll(doc) {
  const states = [];
  while (doc.canUndo) states.push((doc.undo(), doc.state));
  return states;
}

test('undo, redo, limit and equal emits behave as a list with a cursor', () => {
  const steps = fc.array(
    fc.oneof(fc.nat(3), fc.constantFrom('undo', 'redo', 'undo', 'clearHistory')),
    { size: 'medium' },
  );
  const property = fc.property(steps, fc.nat(5), (script, limit) => {
    const doc = new Doc(0, { limit });
    let watched = doc.history.state;
    doc.history.subscribe((state) => (watched = state));
    let [list, at] = [[0], 0];
    for (const step of script) {
      if (typeof step === 'number') doc.set(step);
      else doc[step]();
      if (step === 'undo') at = Math.max(0, at - 1);
      else if (step === 'redo') at = Math.min(list.length - 1, at + 1);
      else if (step === 'clearHistory') [list, at] = [[list[at]], 0];
      else if (step !== list[at])
        at = (list = [...list.slice(0, at + 1), step].slice(-limit - 1)).length - 1;
      expect([doc.state, watched]).toEqual([
        list[at],
        { canUndo: at > 0, canRedo: at < list.length - 1 },
      ]);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test('refused states are stepped over in both directions, and make no empty step', () => {
  const doc = new Doc('a', { shouldReplay: (state) => state !== 'loading' });
  doc.set('loading', 'a', 'loading', 'b', 'loading', 'c', 'loading');
  expect(undoAll(doc)).toEqual(['c', 'b', 'a']);
  const states = statesOf(doc);
  for (let n = 0; n < 4; n++) doc.redo();
  expect(states).toEqual(['b', 'c']);
});

test('a group is one step, also when nested, async, throwing or without net change', async () => {
  const doc = new Doc(0);
  expect(doc.group(() => (doc.set(1), doc.group(() => doc.set(2)), 'result'))).toBe('result');
  await doc.group(async () => (doc.set(3), await tick(), doc.set(4)));
  expect(() => doc.group(() => (doc.set(5, 6), JSON.parse('{')))).toThrow();
  doc.group(() => doc.set(7, 6));
  doc.set(8);
  expect(undoAll(doc)).toEqual([6, 4, 2, 0]);
});

test('a ReplayBloc undoes what its events did, and nothing after close', async () => {
  const bloc = new (class extends ReplayBloc {})(0);
  bloc.on('up', (_, emit) => emit(bloc.state + 1));
  bloc.add({ type: 'up' });
  bloc.group(() => (bloc.add({ type: 'up' }), bloc.add({ type: 'up' })));
  bloc.undo();
  await bloc.close();
  bloc.undo();
  expect([bloc.state, bloc.canUndo, bloc.canRedo]).toEqual([1, true, true]);
});

test.each([
  ['sync', memoryStorage],
  ['async', slow],
])('restoring from a %s storage is no step, and an undo is stored', async (_name, make) => {
  const storage = await save(make(), 'stored');
  const doc = new Doc('initial');
  await hydrate(doc, { key: 'k', storage }).hydrated;
  expect([doc.state, doc.canUndo]).toEqual(['stored', false]);
  doc.set('a', 'b');
  doc.undo();
  await doc.close();
  expect((await load(storage)).state).toBe('a');
});

test('replay() gives undo to a persisted bloc, and refuses a wrong limit', () => {
  const { bloc } = open(memoryStorage());
  const { undo } = replay(bloc);
  bloc.set('edit');
  undo();
  expect(bloc.state).toBe('initial');
  expect(() => replay(bloc, { limit: -1 })).toThrow(/whole number/);
});

test('shouldReplay is asked at each step, so its answer may change either way', () => {
  const hidden = new Set(['a']);
  const doc = new Doc('a', { shouldReplay: (state) => !hidden.has(state) });
  doc.set('b', 'c', 'd');
  hidden.add('c');
  expect(undoAll(doc)).toEqual(['b']);
  hidden.clear();
  expect(undoAll(doc)).toEqual(['a']);
  const states = statesOf(doc);
  hidden.add('d');
  while (doc.canRedo) doc.redo();
  expect(states).toEqual(['b', 'c']);
});

test('refused states use up no step of the limit, and a long run of them is not kept', () => {
  let refuses = true;
  const doc = new Doc('a', { limit: 2, shouldReplay: (state) => !(refuses && state >= 0) });
  doc.set('b', 'c', ...Array(1000).keys(), 'd');
  refuses = false;
  const states = undoAll(doc);
  expect([states.length, states[0], states.slice(-2)]).toEqual([102, 999, ['c', 'b']]);
});

test('a shouldReplay method is reported once, with the fix', async () => {
  class FromDart extends Doc {
    shouldReplay() {}
  }
  const { bloc, errors } = observed(() => new FromDart(0));
  bloc.set(1, 2);
  await tick();
  expect(errors).toMatchObject([{ message: expect.stringMatching(/Pass it as an option/) }]);
});
