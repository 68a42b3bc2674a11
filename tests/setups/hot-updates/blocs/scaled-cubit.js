import { Counted } from './counted.js';

const scale = (count) => count * 2;

export class ScaledCubit extends Counted {
  constructor(count) {
    super(scale(count.state));
    count.subscribe((state) => this.emit(scale(state)));
  }
}
