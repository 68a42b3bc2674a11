import { expect, test, vi } from 'vitest';
import { codeOf } from './page-code.js';

const { BoardCubit } = await codeOf('recipes/immer');
const column = (...ids) => ({ cards: ids.map((id) => ({ id, title: id })) });
const start = () => ({ columns: { todo: column('a', 'b'), doing: column(), done: column('c') } });

test('deep changes make a new state that shares the rest', () => {
  const board = new BoardCubit(start());
  const before = board.state;
  board.move('a', 'todo', 'doing');
  board.rename('doing', 'a', 'new');
  expect(board.state.columns).toEqual({
    todo: column('b'),
    doing: { cards: [{ id: 'a', title: 'new' }] },
    done: column('c'),
  });
  expect(board.state.columns.done).toBe(before.columns.done);
  expect(before).toEqual(start());
});

test('a change that changes nothing notifies nobody', () => {
  const board = new BoardCubit(start());
  board.rename('todo', 'a', 'new');
  const listener = vi.fn();
  board.subscribe(listener);
  board.rename('todo', 'a', 'new');
  board.move('missing', 'todo', 'done');
  expect(listener).not.toHaveBeenCalled();
});
