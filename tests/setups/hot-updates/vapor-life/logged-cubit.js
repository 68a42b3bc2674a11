import { Cubit } from 'blocwork';

export const note = (text) => globalThis.log.push(text);

export class LoggedCubit extends Cubit {
  constructor() {
    super(0);
    this.effect('waited');
  }
  step() {
    this.emit(this.state + 1);
  }
  close() {
    note('closed');
    return super.close();
  }
}
