import { createStore, del, get, set, update } from 'idb-keyval';
import type { BlocStorage } from '../../core/config.js';
import { keepAside } from '../kept.js';
import { RESCUE, type Rescuing } from '../rescue.js';
import { drive } from '../steps.js';
import { Journal } from './journal.js';

const opened = /* @__PURE__ */ new Map<string, BlocStorage>();

/**
 * An IndexedDB database, for states too large for `localStorage`. It is async: see `preload`.
 *
 * A page that is closing cannot finish a transaction, so an unsaved state is noted in
 * `localStorage`, if it fits, and moved into the database by the next read.
 */
export function indexedDbStorage(name = 'blocwork'): BlocStorage {
  const storage = opened.get(name) ?? open(name);
  opened.set(name, storage);
  return storage;
}

function open(name: string): BlocStorage & Rescuing {
  const store = createStore(name, 'states');
  const journal = new Journal(name);
  const database: BlocStorage = {
    getItem: (key) => get<string>(key, store),
    setItem: (key, value) => set(key, value, store),
    removeItem: (key) => del(key, store),
  };
  return {
    ...database,
    async getItem(key) {
      const note = journal.read(key);
      if (note) {
        let stored: string | undefined;
        const apply = (old: string | undefined) => (stored = note.replaces(old) ? note.text : old);
        await update<string | undefined>(key, apply, store);
        if (stored !== note.text) await drive(keepAside(database, key, note.text));
        note.remove();
      }
      return database.getItem(key);
    },
    removeItem(key) {
      journal.read(key)?.remove();
      return database.removeItem(key);
    },
    [RESCUE]: (key, text, over) => journal.write(key, text, over),
  };
}
