import * as z from 'zod/mini';

const todoSchema = z.object({ text: z.string(), isDone: z.boolean(), changedAt: z.number() });

export const todosSchema = z.map(z.string(), todoSchema);

export type Todo = Readonly<z.infer<typeof todoSchema>>;

/** By id, in the order they were added. */
export type Todos = ReadonlyMap<string, Todo>;

/** Joins edits that two tabs made at the same moment. Keeping a todo wins over removing it. */
export function mergeTodos(earlier: Todos, later: Todos): Todos {
  const merged = new Map(later);
  for (const [id, todo] of earlier) {
    if (todo.changedAt > (merged.get(id)?.changedAt ?? -1)) merged.set(id, todo);
  }
  return merged;
}
