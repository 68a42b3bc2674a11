import { del, get, keys, promisifyRequest, set } from 'idb-keyval';
import type { BlocStorage } from '../../core/config.js';
import { ownerOf } from '../kept/beside.js';
import { placeFor } from '../kept/copies.js';
import { outcome } from '../steps.js';
import { connect } from './connection.js';
import { Journal, type Note } from './journal.js';
import { declare } from './traits.js';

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

function open(name: string): BlocStorage {
  const store = connect(name);
  const journal = new Journal(name);
  const database: BlocStorage = {
    getItem: (key) => get<string>(key, store),
    setItem: (key, value) => set(key, value, store),
    removeItem: (key) => del(key, store),
  };

  async function moveIn(key: string, note: Note): Promise<void> {
    const stored = await store('readwrite', async (entries) => {
      const request = entries.get(key) as IDBRequest<string | undefined>;
      request.onsuccess = () =>
        note.replaces(request.result) &&
        (note.text ? entries.put(note.text, key) : entries.delete(key));
      await promisifyRequest(entries.transaction);
      return request.result;
    });
    // If the entry that the note was made from has been cleared, the note goes with it.
    if (note.text && stored !== undefined && stored !== note.text && !note.replaces(stored)) {
      const [at, isFree] = await outcome(placeFor(database, ownerOf(key), note.text, true));
      if (isFree) await database.setItem(at, note.text);
    }
    note.remove();
  }

  const storage: BlocStorage = {
    ...database,
    async getItem(key) {
      const note = journal.read(key);
      if (note) await moveIn(key, note);
      return database.getItem(key);
    },
    removeItem(key) {
      journal.read(key)?.remove();
      return database.removeItem(key);
    },
    async keys() {
      const stored = (await keys(store)).filter((key) => typeof key === 'string');
      return [...new Set([...stored, ...journal.keys()])];
    },
  };
  return declare(
    storage,
    { isCoherent: true },
    { isSole: true, rescue: (key, text, over) => journal.write(key, text, over) },
  );
}
