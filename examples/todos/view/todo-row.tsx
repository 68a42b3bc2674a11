import { useBloc, useBlocState } from 'blocwork/react';
import { memo, type ReactNode, useRef, useState } from 'react';
import { TodosBloc } from '../bloc/todos-bloc';

export const TodoRow = memo(function TodoRow({ id }: { id: string }): ReactNode {
  const todos = useBloc(TodosBloc);
  const todo = useBlocState(TodosBloc, (all) => all.get(id));
  const [draft, setDraft] = useState<string>();
  const editButton = useRef<HTMLButtonElement>(null);
  if (!todo) return null;

  const save = (text: string): void => {
    todos.add({ type: 'edited', id, text });
    setDraft(undefined);
  };

  return (
    <li className="todo">
      {draft === undefined ? (
        <label className="grow">
          <input
            type="checkbox"
            checked={todo.isDone}
            onChange={() => todos.add({ type: 'toggled', id })}
          />
          <span>{todo.text}</span>
        </label>
      ) : (
        <input
          autoFocus
          className="grow"
          aria-label="Todo text"
          value={draft}
          onChange={(event) => setDraft(event.target.value)}
          onBlur={(event) => save(event.target.value)}
          onKeyDown={(event) => {
            if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'Escape'))
              return;
            event.preventDefault();
            // Moving the focus saves what the field holds.
            if (event.key === 'Escape') event.currentTarget.value = todo.text;
            editButton.current?.focus();
          }}
        />
      )}
      <button ref={editButton} aria-label={`Edit ${todo.text}`} onClick={() => setDraft(todo.text)}>
        Edit
      </button>
      <button
        aria-label={`Remove ${todo.text}`}
        onClick={() => todos.add({ type: 'removed', ids: [id] })}
      >
        ×
      </button>
    </li>
  );
});
