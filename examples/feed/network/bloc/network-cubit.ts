import { Cubit } from 'blocwork';
import type { Conditions } from '../../api/feed-api';

export class NetworkCubit extends Cubit<Conditions> {
  constructor() {
    super({ delay: 400, failures: 'none' });
  }

  change(change: Partial<Conditions>): void {
    this.emit({ ...this.state, ...change });
  }
}
