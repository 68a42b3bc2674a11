import type { BlocStorage } from '../core/config.js';
import type { Codec, Entry } from './codec.js';
import { HydrationError } from './error.js';
import { keepAside, olderKey, readText } from './kept.js';
import type { Place } from './places.js';
import type { Steps } from './steps.js';

/** How many kept texts are watched, in case another tab took the same free place. */
const WATCHED = 8;

/** A bloc's entry in its storage. It overwrites nothing that it could not read and has not kept. */
export class Slot<State> {
  /** Where the bloc's entry is: at its key or, if a newer version owns that, beside it. */
  key: string;
  /** The text that was last seen there. */
  text: string | undefined;
  /** Texts that must be kept aside before the next write. */
  readonly toKeep = new Set<string>();
  #kept: [at: string, text: string][] = [];
  readonly #ownKey: string;
  readonly #storage: BlocStorage;
  readonly #place: Place;
  readonly #codec: Codec<State>;
  readonly #report: (error: unknown) => void;

  constructor(
    key: string,
    storage: BlocStorage,
    place: Place,
    codec: Codec<State>,
    report: (error: unknown) => void,
  ) {
    this.key = this.#ownKey = key;
    this.#storage = storage;
    this.#place = place;
    this.#codec = codec;
    this.#report = report;
  }

  /** The entry, if there is a readable one that has not been seen. */
  *read(preloaded?: { text: string | undefined }): Steps<Entry<State> | undefined> {
    const text = preloaded
      ? preloaded.text
      : yield* this.#guard('read', readText(this.#storage, this.key));
    if (text === this.text) return undefined;
    this.saw(text);
    if (text === undefined) return undefined;
    try {
      return yield* this.#codec.decode(text);
    } catch (thrown) {
      const error = thrown as HydrationError;
      const isNewer = error.problem === 'newer';
      error.message += isNewer
        ? ' The entry is left untouched, and this version stores beside it.'
        : ` The entry is kept: recover(${JSON.stringify(this.#ownKey)}) returns it.`;
      if (isNewer) [this.key, this.text] = [olderKey(this.key), undefined];
      else this.toKeep.add(text);
      this.#report(error);
      return isNewer ? yield* this.read() : undefined;
    }
  }

  *keep(): Steps {
    for (const text of this.toKeep) {
      const at = yield* this.#guard('write', keepAside(this.#storage, this.#ownKey, text));
      this.toKeep.delete(text);
      this.#kept = [...this.#kept.slice(1 - WATCHED), [at, text]];
    }
  }

  /** Finds kept texts that another tab overwrote, and marks them to be kept again. */
  *checkKept(): Steps {
    for (const entry of this.#kept) {
      const [at, text] = entry;
      const found = yield* this.#guard('read', readText(this.#storage, at));
      if (found === text) continue;
      this.#kept = this.#kept.filter((other) => other !== entry);
      if (found !== undefined) this.toKeep.add(text);
    }
  }

  /** Stores a text, or removes the entry. */
  *write(text: string | undefined): Steps {
    const { key } = this;
    const storage = this.#storage;
    function* change(): Steps {
      yield text === undefined ? storage.removeItem(key) : storage.setItem(key, text);
    }
    yield* this.#guard('write', change());
    this.saw(text);
  }

  saw(text: string | undefined): void {
    this.text = text;
    if (this.#place.preloaded && this.key === this.#ownKey) this.#place.preloaded = { text };
  }

  *#guard<Result>(problem: 'read' | 'write', steps: Steps<Result>): Steps<Result> {
    try {
      return yield* steps;
    } catch (error) {
      const what = problem === 'read' ? 'could not be read' : 'refused a write, and may be full';
      throw new HydrationError(
        this.#ownKey,
        problem,
        `the storage ${what}. The next change tries again.`,
        error,
      );
    }
  }
}
