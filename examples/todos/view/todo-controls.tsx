import { useBloc, useBlocState } from 'blocwork/react';
import { type ReactNode, useState } from 'react';
import { FilterCubit, FILTERS, idsOf } from '../bloc/filter-cubit';
import { TodosBloc } from '../bloc/todos-bloc';

const sampleRows = (): string[] => Array.from({ length: 5000 }, (_, n) => `Sample row ${n + 1}`);

export function TodoControls(): ReactNode {
  const todos = useBloc(TodosBloc);
  const filters = useBloc(FilterCubit);
  const shown = useBlocState(FilterCubit);
  const { canUndo, canRedo } = useBlocState(todos.history);
  const left = useBlocState(TodosBloc, (all) => idsOf(all, 'active').length);
  const [text, setText] = useState('');
  return (
    <div className="card stack">
      <form
        className="row"
        onSubmit={(event) => {
          event.preventDefault();
          todos.add({ type: 'added', texts: [text] });
          setText('');
        }}
      >
        <input
          autoFocus
          className="grow"
          aria-label="New todo"
          placeholder="What needs doing?"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <button className="primary">Add</button>
      </form>
      <fieldset className="row" aria-label="Show">
        {FILTERS.map((filter) => (
          <label key={filter} className="row">
            <input
              type="radio"
              name="filter"
              checked={filter === shown}
              onChange={() => filters.show(filter)}
            />
            {filter}
          </label>
        ))}
        <span className="soft left" role="status">
          {left} left
        </span>
      </fieldset>
      <div className="row">
        <button aria-disabled={!canUndo} onClick={() => todos.add({ type: 'undone' })}>
          Undo
        </button>
        <button aria-disabled={!canRedo} onClick={() => todos.add({ type: 'redone' })}>
          Redo
        </button>
        <button onClick={() => todos.add({ type: 'removed', ids: idsOf(todos.state, 'done') })}>
          Remove done
        </button>
        <button onClick={() => todos.add({ type: 'added', texts: sampleRows() })}>
          Try 5,000 rows
        </button>
      </div>
    </div>
  );
}
