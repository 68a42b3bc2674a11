import { equal } from 'node:assert/strict';
import { sampleLoop } from '../measure.js';
import { builders, direct, evented } from '../stores.js';

function updates(title, makers, { listeners = 1, kinds = 1, builder = 'literal', only }) {
  return {
    title,
    unit: 'ns',
    libraries: only ?? Object.keys(makers),
    async run(library) {
      const store = await makers[library](
        builders[builder],
        Array.from({ length: kinds }, (_, n) => `kind${n}`),
      );
      const heard = new Int32Array(listeners);
      for (let at = 0; at < listeners; at++) store.subscribe((state) => (heard[at] = state.n));
      let total = 0;
      return sampleLoop((count) => {
        for (let n = 0; n < count; n++) store.update(n % kinds);
        total += count;
        for (const n of [store.read().n, ...heard]) equal(n, total);
        equal(store.read().label, 'count');
      });
    },
  };
}

const all = { ...evented, ...direct };

export const cubit = updates('Cubit update, 1 listener', all, {});
export const cubitFanOut = updates('Cubit update, 1,000 listeners', all, { listeners: 1000 });
export const cubitSpread = updates('Cubit update with an object spread', all, {
  builder: 'spread',
  only: ['blocwork', 'zustand', 'bare loop'],
});
export const blocSpread = updates('Bloc event with an object spread', evented, {
  builder: 'spread',
  only: ['blocwork', '@xstate/store', 'bare loop'],
});
export const bloc = updates('Bloc event, 1 kind', evented, {});
export const blocKinds = updates('Bloc event, 50 kinds', evented, { kinds: 50 });
