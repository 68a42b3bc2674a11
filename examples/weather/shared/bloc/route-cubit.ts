import { Cubit } from 'blocwork';

export type Route = 'weather' | 'search' | 'settings';

const current = (): Route =>
  (['search', 'settings'] as const).find((route) => location.hash === `#/${route}`) ?? 'weather';

/** Follows the address, so that links and the back button work under every framework. */
export class RouteCubit extends Cubit<Route> {
  constructor() {
    super(current());
    const follow = (): void => this.emit(current());
    window.addEventListener('hashchange', follow);
    this.signal.addEventListener('abort', () => window.removeEventListener('hashchange', follow));
  }

  open(route: Route): void {
    location.hash = `#/${route}`;
    this.emit(route);
  }
}
