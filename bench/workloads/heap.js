import { equal } from 'node:assert/strict';

const COUNT = 100_000;

// Each maker returns [create, read].
const makers = {
  async blocwork() {
    const { Cubit } = await import('blocwork');
    class Counter extends Cubit {}
    return [(state) => new Counter(state), (cubit) => cubit.state];
  },
  async zustand() {
    const { createStore } = await import('zustand/vanilla');
    return [(state) => createStore(() => state), (store) => store.getState()];
  },
  nanostores: async () => [(await import('nanostores')).atom, (store) => store.value],
  async rxjs() {
    const { BehaviorSubject } = await import('rxjs');
    return [(state) => new BehaviorSubject(state), (subject) => subject.value];
  },
};

const used = () => (globalThis.gc(), process.memoryUsage().heapUsed);

export const heap = {
  title: 'Heap per idle store, with its state',
  unit: 'B',
  libraries: Object.keys(makers),
  async run(library) {
    const [create, read] = await makers[library]();
    const stores = new Array(COUNT);
    return Array.from({ length: 5 }, () => {
      stores.fill(undefined);
      const before = used();
      for (let n = 0; n < COUNT; n++) stores[n] = create({ n, label: 'count' });
      const bytes = (used() - before) / COUNT;
      equal(read(stores[7]).n, 7);
      return bytes;
    });
  },
};
