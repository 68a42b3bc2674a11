import { deepEqual, equal } from 'node:assert/strict';
import { HydratedCubit, memoryStorage } from 'blocwork/hydrated';
import { createJSONStorage, persist } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';

class Saved extends HydratedCubit {}

const row = (id, at) => ({
  id,
  title: `Row number ${id} of the list`,
  done: id % 3 === 0,
  price: id / 4,
  at,
});
const timeOf = (id) => 1_767_323_045_000 + id * 1000;

/** `make` builds a state, `change` replaces one row, and `last` finds the last row. */
const json = {
  make: (size) => ({ rows: Array.from({ length: size }, (_, id) => row(id, timeOf(id))) }),
  change: ({ rows }, n) => ({ rows: rows.with(0, { ...rows[0], price: n }) }),
  last: ({ rows }) => rows.at(-1),
};
const rich = {
  make: (size) => ({
    rows: new Map(Array.from({ length: size }, (_, id) => [id, row(id, new Date(timeOf(id)))])),
  }),
  change: ({ rows }, n) => ({ rows: new Map(rows).set(0, { ...rows.get(0), price: n }) }),
  last: ({ rows }) => rows.get(rows.size - 1),
};

// Each library can store a state, and restore one from a storage.
function blocwork(storage) {
  const open = () => new Saved({}, { key: 'rows', storage });
  const writer = open();
  return {
    store: (state) => (writer.emit(state), writer.flush()),
    async restore() {
      await writer.close();
      const reader = open();
      await reader.close();
      return reader.state;
    },
  };
}

function zustand(storage) {
  const options = { name: 'rows', storage: createJSONStorage(() => storage) };
  const open = () => createStore(persist(() => ({}), options));
  const writer = open();
  return { store: (state) => writer.setState(state), restore: () => open().getState() };
}

/** zustand stores no Map or Date, so its rows are always an array, with numbers for the times. */
const CONTENDERS = {
  zustand: [zustand, json],
  'blocwork, JSON': [blocwork, json],
  'blocwork, Map and Dates': [blocwork, rich],
};

/** A memory storage that, like any real one, reads each text that it is given. */
function storageThatReads() {
  const inner = memoryStorage();
  return { ...inner, setItem: (key, text) => inner.setItem(key, (Buffer.byteLength(text), text)) };
}

/** For each contender, a function that does the work `count` times and returns its milliseconds. */
export async function prepare(action, size, count) {
  const rounds = {};
  for (const [name, [library, shape]] of Object.entries(CONTENDERS)) {
    const storage = storageThatReads();
    const { store, restore } = library(storage);
    const first = shape.make(size);
    await store(first);
    let edits = 0;
    rounds[name] = async () => {
      let ms = 0;
      for (let n = 0; n < count; n++) {
        const next = action === 'store' && shape.change(first, ++edits);
        const start = performance.now();
        const restored = await (next ? store(next) : restore());
        ms += performance.now() - start;
        if (!next) deepEqual(shape.last(restored), shape.last(first));
      }
      if (action === 'store') equal(storage.getItem('rows').includes(`${edits}`), true);
      return ms / count;
    };
  }
  return rounds;
}

/** The highest ratio to zustand that meets the target. */
export const TARGETS = { 'blocwork, JSON': 1.3, 'blocwork, Map and Dates': 3 };
