import { Bloc } from 'blocwork';

export type CounterEvent = { type: 'incremented' } | { type: 'decremented' };

export class CounterBloc extends Bloc<CounterEvent, number> {
  constructor() {
    super(0);
    this.on('incremented', (_, emit) => emit(this.state + 1));
    this.on('decremented', (_, emit) => emit(this.state - 1));
  }
}
