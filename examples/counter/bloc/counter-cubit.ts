import { Cubit } from 'blocwork';

export class CounterCubit extends Cubit<number> {
  constructor() {
    super(0);
  }

  increment(): void {
    this.emit(this.state + 1);
  }

  decrement(): void {
    this.emit(this.state - 1);
  }
}
