import { createToken, Cubit } from 'blocwork';

export const Count = createToken('Count');

const made = [];
globalThis.openBlocs = () => made.filter((bloc) => !bloc.isClosed).length;

export class Counted extends Cubit {
  constructor(state) {
    super(state);
    made.push(this);
  }
}
