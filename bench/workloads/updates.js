import { check } from './check.js';
import { direct, evented } from './stores.js';

const updates = (title, makers, { listeners = 1, kinds = 1 } = {}) => ({
  title,
  libraries: Object.keys(makers),
  prepare(library) {
    const store = makers[library](Array.from({ length: kinds }, (_, n) => `kind${n}`));
    const heard = new Int32Array(listeners);
    for (let at = 0; at < listeners; at++) store.subscribe((state) => void (heard[at] = state.n));
    let total = 0;
    return {
      round(count) {
        for (let n = 0, kind = 0; n < count; n++) {
          store.update(kind);
          if (++kind === kinds) kind = 0;
        }
        total += count;
        for (const n of [store.read().n, heard[0], heard[listeners - 1]]) check(n, total);
        check(store.read().label, 'count');
      },
    };
  },
});

export const cubit = updates('Cubit update, 1 listener', direct);
export const cubitFanOut = updates('Cubit update, 1,000 listeners', direct, { listeners: 1000 });
export const bloc = updates('Bloc event, 1 kind', evented);
export const blocKinds = updates('Bloc event, 50 kinds', evented, { kinds: 50 });
