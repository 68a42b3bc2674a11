import { fingerprint } from '../fingerprint.js';

export interface Note {
  /** Empty if the entry is to be removed. */
  readonly text: string;
  /** Whether the writer knew of this entry, and so meant to replace it. */
  replaces(stored: string | undefined): boolean;
  remove(): void;
}

/** Writes that IndexedDB had no time for, held in `localStorage` as `fingerprints\ntext`. */
export class Journal {
  readonly #database: string;

  constructor(database: string) {
    this.#database = database;
  }

  write(key: string, text: string, over: readonly (string | undefined)[]): void {
    // An earlier note that is still here is about to be moved in, so this one replaces it too.
    const earlier = this.read(key);
    const known = (earlier && over.length > 0 ? [...over, earlier.text] : over).map(fingerprint);
    localStorage.setItem(this.#name(key), `${known.length > 0 ? known.join() : '-'}\n${text}`);
  }

  read(key: string): Note | undefined {
    const name = this.#name(key);
    let raw: string | null;
    try {
      raw = localStorage.getItem(name);
    } catch {
      return undefined;
    }
    if (raw === null) return undefined;
    const split = raw.indexOf('\n');
    return {
      text: raw.slice(split + 1),
      replaces: (stored) => raw.slice(0, split).split(',').includes(fingerprint(stored)),
      remove: () => localStorage.getItem(name) === raw && localStorage.removeItem(name),
    };
  }

  /** The keys that have a note. */
  keys(): string[] {
    const start = this.#name('').slice(0, -3);
    try {
      const names = Object.keys(localStorage).filter((name) => name.startsWith(start));
      return names.map((name) => JSON.parse(name.slice(start.length, -1)) as string);
    } catch {
      return [];
    }
  }

  #name(key: string): string {
    return `blocwork.journal:${JSON.stringify([this.#database, key])}`;
  }
}
