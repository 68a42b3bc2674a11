export interface Note {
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
    const known = [...over, this.read(key)?.text].map(fingerprint);
    localStorage.setItem(this.#name(key), `${known.join()}\n${text}`);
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
      replaces: (stored) =>
        stored === undefined || raw.slice(0, split).split(',').includes(fingerprint(stored)),
      remove: () => localStorage.getItem(name) === raw && localStorage.removeItem(name),
    };
  }

  #name(key: string): string {
    return `blocwork.journal:${JSON.stringify([this.#database, key])}`;
  }
}

/** The text's length and its 32-bit FNV-1a hash. */
function fingerprint(text: string | undefined): string {
  if (text === undefined) return '';
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return `${text.length}.${hash >>> 0}`;
}
