import { Bloc, Cubit, task as taskOf } from 'blocwork';
import { check } from './check.js';

const initial = { n: 0, label: 'count' };

class Tasks extends Cubit {
  add = taskOf(this, (emit, by) => emit({ ...this.state, n: this.state.n + by }));
}

class Events extends Bloc {
  constructor() {
    super(initial);
    this.on('added', ({ by }, emit) => emit({ ...this.state, n: this.state.n + by }));
  }
}

// A call gives a promise of its outcome, as `process` does and `add` does not.
const ways = {
  task: [() => new Tasks(initial), (cubit) => cubit.add(1)],
  process: [() => new Events(), (bloc) => bloc.process({ type: 'added', by: 1 })],
  add: [() => new Events(), (bloc) => bloc.add({ type: 'added', by: 1 })],
};

export const task = {
  title: 'A task call, and the same work as a Bloc event',
  libraries: Object.keys(ways),
  prepare(way) {
    const [create, send] = ways[way];
    const bloc = create();
    let [heard, total] = [0, 0];
    bloc.subscribe((state) => void (heard = state.n));
    return {
      round(count) {
        for (let n = 0; n < count; n++) send(bloc);
        check(heard, (total += count));
      },
    };
  },
};
