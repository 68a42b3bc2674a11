import type { BlocStorage } from '../../core/config.js';
import { unseal } from '../format/envelope.js';
import { ownerOf } from '../kept/beside.js';
import { placeFor } from '../kept/copies.js';
import { Lineage } from '../lineage.js';
import { outcome } from '../steps.js';
import { isExclusive } from '../turns/turn.js';
import { connect } from './connection.js';
import { Journal, type Note } from './journal.js';
import { declare } from './traits.js';
import { replaceIf, request } from './transactions.js';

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
  const connection = connect(name);
  const journal = new Journal(name);
  const database: BlocStorage = {
    getItem: (key) =>
      request(connection, 'readonly', (store) => store.get(key) as IDBRequest<string | undefined>),
    setItem: async (key, text) =>
      void (await request(connection, 'readwrite', (store) => store.put(text, key))),
    removeItem: (key) => request(connection, 'readwrite', (store) => store.delete(key)),
  };

  /** Whether the entry that the note was made from has been cleared, whatever was stored since. */
  function wasCleared(key: string, note: Note, stored: string | undefined): boolean {
    if (stored === undefined) return true;
    if (note.replaces(undefined)) return false;
    const lineage = new Lineage(key, isExclusive(storage));
    try {
      const own = unseal(key, note.text);
      lineage.follow(own);
      return !!own.line && lineage.follow(unseal(key, stored));
    } catch {
      return false;
    }
  }

  async function moveIn(key: string, note: Note): Promise<void> {
    const stored = await replaceIf(connection, key, note.text, (text) => note.replaces(text));
    const hasLost = note.text && stored !== note.text && !note.replaces(stored);
    if (hasLost && !wasCleared(key, note, stored)) {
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
      const all = await request(connection, 'readonly', (store) => store.getAllKeys());
      const stored = all.filter((key) => typeof key === 'string');
      return [...new Set([...stored, ...journal.keys()])];
    },
  };
  return declare(
    storage,
    { isCoherent: true },
    { isSole: true, rescue: (key, text, over) => journal.write(key, text, over) },
  );
}
