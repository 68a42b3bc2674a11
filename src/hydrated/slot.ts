import type { BlocStorage } from '../core/config.js';
import { development } from '../core/development.js';
import type { Codec, Entry, Opened } from './codec.js';
import { HydrationError } from './error.js';
import { unseal } from './format/envelope.js';
import { olderKey } from './kept/copies.js';
import type { Keeper } from './kept/keeper.js';
import { isFull } from './kept/room.js';
import { stranded, strandedId } from './kept/stranded.js';
import type { Lineage } from './lineage.js';
import type { HydrateOptions } from './options.js';
import type { Reconciler } from './reconciler.js';
import type { Steps } from './steps.js';
import { readText, type Text } from './storages/read.js';

/** More newer versions than this means a storage that gives one answer for every key. */
const MAX_OLDER = 20;

/** A bloc's entry in its storage. It overwrites nothing that it could not read and has not kept. */
export class Slot<State> {
  /** Where the bloc's entry is: at its key or, if a newer version owns that, beside it. */
  address: string;
  /**
   * What the text at the address needs: `expired` is to be removed, and an `original`, which
   * another library or an older version wrote, is to be kept aside before it is replaced. So is
   * one that is `wider` than what this bloc picks, as a state that lost.
   */
  #found: 'expired' | 'original' | 'wider' | undefined;
  /** While the entry is beside the key: what was last seen at the key, and its line. */
  #above: [Text, Lineage] | undefined;
  #reportedNewer: Text;
  readonly #options: HydrateOptions<State>;
  readonly #storage: BlocStorage;
  readonly #codec: Codec<State>;
  readonly #states: Reconciler<State>;
  readonly #lineage: Lineage;
  readonly #keeper: Keeper;
  readonly #report: (error: unknown) => void;

  constructor(
    options: HydrateOptions<State>,
    storage: BlocStorage,
    codec: Codec<State>,
    states: Reconciler<State>,
    lineage: Lineage,
    keeper: Keeper,
    report: (error: unknown) => void,
  ) {
    this.address = options.key;
    this.#options = options;
    this.#storage = storage;
    this.#codec = codec;
    this.#states = states;
    this.#lineage = lineage;
    this.#keeper = keeper;
    this.#report = report;
  }

  /** Whether something is to be kept or removed. */
  get isDue(): boolean {
    return this.#found === 'expired' || this.#keeper.due.size > 0;
  }

  /** Whether the entry could be replaced as it is, with nothing to keep first. */
  get isFree(): boolean {
    return (this.#found ?? 'expired') === 'expired' && this.#keeper.due.size === 0;
  }

  /** Restores from a text that may be out of date. What is wrong with it is left to `read`. */
  *foresee(text: Text): Steps {
    try {
      if (text !== undefined) yield* this.#take(text, this.#codec.open(text));
    } catch {
      // See above.
    }
  }

  /** Reads the entry, and has the bloc meet it if it is new. */
  *read(): Steps {
    const { key } = this.#options;
    const states = this.#states;
    const { due } = this.#keeper;
    if (this.address !== key) yield* this.#lookAbove();
    for (let moves = 0; moves < MAX_OLDER; moves++) {
      const text = yield* readText(this.#storage, this.address);
      const last = states.text;
      if (text === last) return;
      this.#found = undefined;
      if (states.confirm(text)) return;
      // Whoever else replaced a text that had to be kept has kept it.
      if (last !== undefined && !due.get(last)) due.delete(last);
      if (text === undefined) {
        states.saw(text, undefined);
        if (this.address === key) return;
        this.address = key;
        continue;
      }
      let opened: Opened | undefined;
      try {
        return yield* this.#take(text, (opened = this.#codec.open(text)));
      } catch (thrown) {
        const error = thrown as HydrationError;
        states.saw(text, opened ?? {});
        const isNewer = error.problem === 'newer';
        if (development && process.env.NODE_ENV !== 'production') {
          error.message += isNewer
            ? ' The entry is left untouched, and this version stores beside it.'
            : ` The entry is kept: recover(${JSON.stringify(key)}) returns it.`;
        }
        if (!isNewer) {
          due.set(text, false);
          return this.#report(error);
        }
        if (this.#reportedNewer !== this.address) this.#report(error);
        this.#reportedNewer = this.address;
        if (this.address === key && this.#options.sync) this.#above = [text, this.#lineage.fork()];
        this.address = olderKey(this.address);
        states.left();
      }
    }
    throw new Error('every key holds a newer entry');
  }

  /** Keeps what is due. Then stores the entry, if there is one, or removes what has to go. */
  *write(entry: Entry<State> | undefined, isEdit: boolean, removes?: boolean): Steps {
    const keeper = this.#keeper;
    const { address } = this;
    const old = this.#states.text;
    const replaces = entry ?? (removes || this.#found === 'expired');
    const isOriginal = this.#found === 'original';
    if (old !== undefined && isOriginal && replaces) keeper.due.set(old, false);
    else if (old !== undefined && this.#found === 'wider' && entry) keeper.due.set(old, true);
    const id = () => strandedId(address, old as string);
    const isReleased = stranded.size > 0 && stranded.get(id()) === 'released';
    if (isReleased) keeper.due.delete(old as string);
    yield* keeper.keepAll(address, old);
    if (old === undefined || !keeper.due.has(old)) {
      if (!replaces) return;
      yield* this.#replace(entry);
      if (isReleased) stranded.delete(id());
      return;
    }

    // There is no room for the old text twice, so it can be kept only once it has been replaced.
    stranded.set(id(), this.#found ? 'adopted' : 'unreadable');
    if (!replaces || !isEdit) return;
    try {
      yield* this.#replace(entry, keeper.keepAll(address, undefined));
    } catch (error) {
      // Also a write that failed may have replaced it, and then no storage holds it.
      for (let tries = 3; tries--;) {
        try {
          yield this.#storage.setItem(address, old);
          break;
        } catch {
          // It stays due, so the next save keeps it.
        }
      }
      throw error;
    }
  }

  /** Notes that the entry has been removed. */
  removed(): void {
    this.#states.left();
    this.#found = undefined;
    this.address = this.#options.key;
  }

  /** Names the storage as the cause of what the steps throw. */
  *guard<Result>(problem: 'read' | 'write', steps: Steps<Result>): Steps<Result> {
    try {
      return yield* steps;
    } catch (error) {
      if (error instanceof HydrationError) throw error;
      const what =
        problem === 'read' ? 'could not be read' : isFull(error) ? 'is full' : 'refused a write';
      throw new HydrationError(this.#options.key, problem, `the storage ${what}.`, error);
    }
  }

  /** A newer version clears at the key. That reaches a bloc with `sync` that stores beside it too. */
  *#lookAbove(): Steps {
    const { key } = this.#options;
    const above = this.#above;
    if (!above) return;
    const text = yield* readText(this.#storage, key);
    if (text === above[0]) return;
    above[0] = text;
    let header;
    try {
      header = text === undefined ? text : unseal(key, text);
    } catch {
      header = {};
    }
    if (above[1].follow(header)) this.#states.wasCleared();
    if (!header && this.#states.text === undefined) this.address = key;
  }

  *#replace(entry: Entry<State> | undefined, then?: Steps): Steps {
    if (entry) yield* this.#keeper.put(this.address, entry.text);
    else yield this.#storage.removeItem(this.address);
    if (then) yield* then;
    this.#found = undefined;
    if (entry) this.#states.stored(entry);
    else this.removed();
  }

  *#take(text: string, opened: Opened): Steps {
    const { key, maxAge = Infinity } = this.#options;
    const states = this.#states;
    const { version } = this.#codec;
    if (opened.version <= version) {
      const clearer = this.#lineage.clearerOf(text, opened);
      if (clearer || Date.now() - (opened.time ?? Infinity) > maxAge) {
        // Without a lock, each tab that removed it could hit the entry that has replaced it.
        if (clearer !== 'other') this.#found = 'expired';
        // Its writer could not know of the clear, and may have edited since.
        if (clearer === 'failed') this.#keeper.due.set(text, true);
        return clearer ? states.overrule(text) : states.saw(text, opened);
      }
    }
    const entry = yield* this.#codec.decode(text, opened);
    const isOfOlderApp = this.address !== key && opened.version < version;
    if (opened.isAdopted ?? isOfOlderApp) this.#found = 'original';
    else if (entry.isWider) this.#found = 'wider';
    else if (stranded.size > 0) stranded.delete(strandedId(key, text));
    states.saw(text, opened);
    // A bloc that was moved here by a newer version goes on with its own state.
    if (!isOfOlderApp || states.claim === 'guest') states.meet(entry);
  }
}
