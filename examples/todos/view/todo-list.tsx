import { useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
import { FilterCubit, idsOf } from '../bloc/filter-cubit';
import { TodosBloc } from '../bloc/todos-bloc';
import { TodoRow } from './todo-row';

export function TodoList(): ReactNode {
  const filter = useBlocState(FilterCubit);
  // A fresh array with the same ids counts as equal, so toggling a todo leaves the list alone.
  const ids = useBlocState(TodosBloc, (todos) => idsOf(todos, filter));
  if (ids.length === 0) return <p className="card center soft">Nothing here.</p>;
  return (
    <ul className="card plain" aria-label="Todos">
      {ids.map((id) => (
        <TodoRow key={id} id={id} />
      ))}
    </ul>
  );
}
