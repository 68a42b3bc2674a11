import type { BlocStorage } from '../../core/config.js';
import { HydrationError } from '../error.js';
import { OVERSIZE } from '../format/envelope.js';
import type { Steps } from '../steps.js';
import { readText } from '../storages/read.js';
import { traitsOf } from '../storages/traits.js';
import { marked, placeFor, unmarked } from './copies.js';
import { isFull, putWithRoom } from './room.js';

/** How many copies are watched, and how long, in case another tab took the same free place. */
const WATCHED = 8;
const WATCH_MS = 10_000;

/** Keeps aside, for one bloc, the texts that must outlive its next write. */
export class Keeper {
  /** The texts that are still to be kept, and whether each merely lost a conflict. */
  readonly due = new Map<string, boolean>();
  #watched: [at: string, text: string, isLoser: boolean, until: number][] = [];
  readonly #storage: BlocStorage;
  readonly #key: string;
  readonly #report: (error: unknown) => void;
  readonly #mustWatch: boolean;

  constructor(
    storage: BlocStorage,
    key: string,
    report: (error: unknown) => void,
    mustWatch: boolean,
  ) {
    this.#storage = storage;
    this.#key = key;
    this.#report = report;
    this.#mustWatch = mustWatch;
  }

  /** After a `clear`, no state from before it is written anywhere. */
  dropLosers(): void {
    for (const [text, isLoser] of this.due) if (isLoser) this.due.delete(text);
    this.#watched = [];
  }

  /** Keeps all that is due, but for the entry at `address`, `current`, if it finds no room. */
  *keepAll(address: string, current: string | undefined): Steps {
    for (const [text, isLoser] of this.due) {
      const copy = isLoser ? marked(text) : text;
      try {
        const [at, isFree] = yield* placeFor(this.#storage, this.#key, text, isLoser);
        if (isFree && text.startsWith(OVERSIZE)) yield traitsOf(this.#storage).copy?.(address, at);
        else if (isFree) yield* this.put(at, copy);
        if (this.#mustWatch) {
          const until = Date.now() + WATCH_MS;
          this.#watched = [...this.#watched.slice(1 - WATCHED), [at, text, isLoser, until]];
        }
      } catch (error) {
        if (!isFull(error) || (copy === text && text !== current)) throw error;
        if (copy === text) continue;
        this.#gaveWay('the latest');
      }
      this.due.delete(text);
    }
  }

  /** Finds copies that another tab overwrote, and makes them due again. */
  *check(): Steps {
    for (const watched of this.#watched) {
      const [at, text, isLoser, until] = watched;
      const found = Date.now() < until ? yield* readText(this.#storage, at) : undefined;
      if (found !== undefined && unmarked(found) === text) continue;
      this.#watched = this.#watched.filter((other) => other !== watched);
      if (found !== undefined) this.due.set(text, isLoser);
    }
  }

  put(at: string, text: string): Steps {
    return putWithRoom(this.#storage, this.#key, at, text, this.#gaveWay);
  }

  readonly #gaveWay = (copy: string): void => {
    const message = `the storage is full, so a copy that had lost a conflict gave way (${copy}).`;
    this.#report(new HydrationError(this.#key, 'limit', message));
  };
}
