import { Cubit } from 'blocwork';

const isVisible = (): boolean => document.visibilityState === 'visible';

/** Whether the tab is shown. It is also hidden when the user leaves the page. */
export class VisibilityCubit extends Cubit<boolean> {
  constructor() {
    super(isVisible());
    document.addEventListener('visibilitychange', () => this.emit(isVisible()), {
      signal: this.signal,
    });
  }
}
