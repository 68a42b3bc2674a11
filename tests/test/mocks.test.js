import { HydratedBloc } from 'blocwork/hydrated';
import { ReplayCubit } from 'blocwork/replay';
import { MockBloc, MockCubit, whenListen } from 'blocwork/test';
import { expect, test, vi } from 'vitest';
import { Box, statesOf, tick } from '../support/blocs.js';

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
