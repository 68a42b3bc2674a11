import { equal } from 'node:assert/strict';
import { summarize } from './measure.js';

const TARGET = 0.5;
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

async function bytesFor(library) {
  const [create, read] = await makers[library]();
  const stores = new Array(COUNT);
  const samples = Array.from({ length: 5 }, () => {
    stores.fill(undefined);
    const before = used();
    for (let n = 0; n < COUNT; n++) stores[n] = create({ n, label: 'count' });
    const bytes = (used() - before) / COUNT;
    equal(read(stores[7]).n, 7);
    return bytes;
  });
  return summarize(samples).median;
}

console.log('\nHeap per idle store, with its state [heap, Node]');
const bytes = {};
for (const library of Object.keys(makers)) {
  bytes[library] = await bytesFor(library);
  console.log(`  ${library.padEnd(16)}${bytes[library].toFixed().padStart(9)} B`);
}
const ratio = bytes.blocwork / bytes.zustand;
console.log(
  `  blocwork ÷ zustand ${ratio.toFixed(2)}x  ${ratio <= TARGET ? 'meets' : 'MISSES'} ${TARGET}x`,
);
