import { Cubit } from 'blocwork';

export type Route = { page: 'list' } | { page: 'write' } | { page: 'post'; id: number };

function current(): Route {
  const [, id] = /^#\/posts\/(\d+)$/.exec(location.hash) ?? [];
  if (id) return { page: 'post', id: Number(id) };
  return { page: location.hash === '#/write' ? 'write' : 'list' };
}

/** Follows the address, which links change. */
export class RouteCubit extends Cubit<Route> {
  constructor() {
    super(current());
    addEventListener('hashchange', () => this.emit(current()), { signal: this.signal });
  }
}
