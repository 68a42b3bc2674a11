import { Counted } from './counted.js';

export class CounterCubit extends Counted {
  step() {
    this.emit(this.state + 1);
  }
}
