import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { configure } from 'blocwork';
import { memoryStorage } from 'blocwork/hydrated';
import { BlocProvider } from 'blocwork/react';
import { blocTest, MockBloc, MockCubit } from 'blocwork/test';
import { FilterCubit } from './bloc/filter-cubit';
import { TodosBloc } from './bloc/todos-bloc';
import { mergeTodos } from './bloc/todos-state';
import { TodoList } from './view/todo-list';

beforeEach(() => configure({ storage: memoryStorage() }));

const todo = (text: string, isDone = false, changedAt = 0) => ({ text, isDone, changedAt });
const two = new Map([
  ['a', todo('milk')],
  ['b', todo('eggs', true)],
]);

blocTest('an edit can be undone and redone, and blank text or an unknown id changes nothing', {
  build: () => new TodosBloc(),
  seed: two,
  act(bloc) {
    bloc.add({ type: 'added', texts: ['  '] });
    bloc.add({ type: 'toggled', id: 'gone' });
    bloc.add({ type: 'removed', ids: ['b'] });
    bloc.add({ type: 'undone' });
    bloc.add({ type: 'redone' });
  },
  expect: [new Map([['a', todo('milk')]]), two, new Map([['a', todo('milk')]])],
});

blocTest('the filter changes', {
  build: () => new FilterCubit(),
  act: (filter) => filter.show('done'),
  expect: ['done'],
});

test('merging keeps the todos of both tabs and the later edit of each', () => {
  const other = new Map([
    ['a', todo('oat milk', false, 5)],
    ['c', todo('tea')],
  ]);
  expect([...mergeTodos(other, two).values()].map(({ text }) => text)).toEqual([
    'oat milk',
    'eggs',
    'tea',
  ]);
});

test('the list obeys the filter, and a row adds its events', async () => {
  const todos = new MockBloc(TodosBloc, two);
  render(
    <BlocProvider value={todos}>
      <BlocProvider value={new MockCubit(FilterCubit, 'active')}>
        <TodoList />
      </BlocProvider>
    </BlocProvider>,
  );
  await userEvent.click(screen.getByRole('checkbox'));
  await userEvent.click(screen.getByLabelText('Edit milk'));
  await userEvent.keyboard('shake{Enter}');
  expect(todos.events).toEqual([
    { type: 'toggled', id: 'a' },
    { type: 'edited', id: 'a', text: 'milkshake' },
  ]);
});
