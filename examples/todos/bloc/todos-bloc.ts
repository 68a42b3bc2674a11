import { HydratedBloc } from 'blocwork/hydrated';
import { replay } from 'blocwork/replay';
import { mergeTodos, type Todo, type Todos, todosSchema } from './todos-state';

export type TodosEvent =
  | { type: 'added'; texts: readonly string[] }
  | { type: 'edited'; id: string; text: string }
  | { type: 'toggled'; id: string }
  | { type: 'removed'; ids: readonly string[] }
  | { type: 'undone' }
  | { type: 'redone' };

/** Persistence, sync between tabs, and undo, on one bloc. */
export class TodosBloc extends HydratedBloc<TodosEvent, Todos> {
  readonly #replay = replay(this, { limit: 100 });
  readonly history = this.#replay.history;

  constructor() {
    super(new Map(), { key: 'todos', schema: todosSchema, sync: true, merge: mergeTodos });
    this.on('added', ({ texts }, emit) => {
      const added = texts
        .map((text) => text.trim())
        .filter(Boolean)
        .map(
          (text) => [crypto.randomUUID(), { text, isDone: false, changedAt: Date.now() }] as const,
        );
      if (added.length > 0) emit(new Map([...this.state, ...added]));
    });
    this.on('edited', ({ id, text }, emit) => {
      const trimmed = text.trim();
      if (trimmed && trimmed !== this.state.get(id)?.text)
        emit(this.#changing(id, { text: trimmed }));
    });
    this.on('toggled', ({ id }, emit) =>
      emit(this.#changing(id, { isDone: !this.state.get(id)?.isDone })),
    );
    this.on('removed', ({ ids }, emit) => {
      const rest = new Map(this.state);
      for (const id of ids) rest.delete(id);
      if (rest.size < this.state.size) emit(rest);
    });
    this.on('undone', () => this.#replay.undo());
    this.on('redone', () => this.#replay.redo());
  }

  #changing(id: string, patch: Partial<Todo>): Todos {
    const todo = this.state.get(id);
    return todo
      ? new Map(this.state).set(id, { ...todo, ...patch, changedAt: Date.now() })
      : this.state;
  }
}
