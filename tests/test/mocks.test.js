import { cancel, debounce, family, pending, withOverrides } from 'blocwork';
import { HydratedBloc } from 'blocwork/hydrated';
import { ReplayCubit } from 'blocwork/replay';
import { MockBloc, MockCubit, mockTask, whenListen } from 'blocwork/test';
import { expect, test, vi } from 'vitest';
import { Box, deferred, statesOf, tick } from '../support/blocs.js';

class Editor extends ReplayCubit {
  #secret = expect.unreachable('the real constructor ran');
  get isEmpty() {
    return this.state === '';
  }
  async save() {
    return this.#secret;
  }
}
class Cart extends HydratedBloc {}

test('a MockCubit is an instance of the real class that records calls and keeps getters', async () => {
  const editor = new MockCubit(Editor, '');
  await editor.save('draft').then(() => editor.undo());
  expect(editor).toBeInstanceOf(Editor);
  expect([editor.isEmpty, editor.canUndo, editor.history.state.canRedo]).toEqual([
    true,
    false,
    false,
  ]);
  expect(editor.calls).toEqual([
    { method: 'save', args: ['draft'] },
    { method: 'undo', args: [] },
  ]);
  expect(await new MockCubit(Editor, '', { save: async () => 'answer' }).save()).toBe('answer');
});

test('a MockBloc records events, and emits states and effects on demand', async () => {
  const cart = new MockBloc(Cart, 0);
  const [states, listener] = [statesOf(cart), vi.fn()];
  cart.onEffect(listener);
  cart.add({ type: 'a' });
  cart.emitState(1);
  cart.emitEffect('toast');
  expect(await cart.process({ type: 'b' })).toEqual({ status: 'done', state: 1 });
  expect([cart.events, states, listener.mock.calls]).toEqual([
    [{ type: 'a' }, { type: 'b' }],
    [1],
    [['toast']],
  ]);
  await cart.close();
  expect(cart.isClosed).toBe(true);
});

test('whenListen plays its states once something listens', async () => {
  const box = new MockCubit(Box, 0);
  const played = whenListen(box, [1, 2], { initialState: -1 });
  await tick();
  expect(box.state).toBe(-1);
  const states = statesOf(box);
  await played;
  expect(states).toEqual([1, 2]);
});

test('the wrong kind of class or bloc is refused with the fix', () => {
  expect(() => new MockBloc(Box, 0)).toThrow(/For a Cubit, use MockCubit/);
  expect(() => whenListen(new Box(0), [])).toThrow(/takes a mock/);
});

test('a named task records its calls and resolves as done, whatever the default transformer', async () => {
  const box = withOverrides(
    { transformer: debounce(60_000) },
    () => new MockCubit(Box, 3, { load: mockTask() }),
  );
  expect(await box.load('Oslo')).toEqual({ status: 'done', state: 3 });
  expect(box.calls).toEqual([{ method: 'load', args: ['Oslo'] }]);
});

test('a task that is held open shows in pending until it ends or is cancelled', async () => {
  const answer = deferred();
  const members = { load: mockTask(() => answer.promise), save: mockTask() };
  const [box, other] = [new MockCubit(Box, 0, members), new MockBloc(Cart, 0, members)];
  const [first, second] = [box.load(1), box.load(2)];
  const counts = () => [pending(box, box.load), pending(box, box.save), pending(other)];
  expect(counts().map(({ state }) => state)).toEqual([2, 0, 0]);
  cancel(box, box.load, ({ args }) => args[0] === 1);
  answer.resolve();
  expect([(await first).status, (await second).status]).toEqual(['cancelled', 'done']);
  expect(pending(box, box.load).state).toBe(0);
});

test('pending, cancel and family take a mock that has no tasks', () => {
  const carts = family(() => new MockBloc(Cart, 0));
  const { bloc, release } = carts.acquire('a');
  bloc.add({ type: 'saved' });
  cancel(bloc, 'saved');
  expect(pending(bloc, 'saved').state).toBe(0);
  release();
  expect(bloc.isClosed).toBe(true);
});

test('a mockTask outside a mock, or with a promise for its work, is refused with the fix', () => {
  expect(mockTask()).toThrow(/goes in a mock/);
  expect(() => mockTask(Promise.resolve())).toThrow(/mockTask\(\(\) => promise\)/);
});
