import { Cubit } from 'blocwork';
import type { Todos } from './todos-state';

export const FILTERS = ['all', 'active', 'done'] as const;

export type Filter = (typeof FILTERS)[number];

/** Apart from the todos, because each tab has its own filter and changing it is nothing to undo. */
export class FilterCubit extends Cubit<Filter> {
  constructor() {
    super('all');
  }

  show(filter: Filter): void {
    this.emit(filter);
  }
}

export function idsOf(todos: Todos, filter: Filter): string[] {
  return [...todos]
    .filter(([, todo]) => filter === 'all' || todo.isDone === (filter === 'done'))
    .map(([id]) => id);
}
