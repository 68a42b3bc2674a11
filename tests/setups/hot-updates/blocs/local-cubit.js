import { Counted } from './counted.js';

export class LocalCubit extends Counted {
  step() {
    this.emit(this.state + 1);
  }
}
