import { advance, isLater, join, knows, type VectorClock } from './clock.js';
import type { Codec, Entry, Version } from './codec.js';
import type { Header } from './format/envelope.js';
import type { Lineage } from './lineage.js';
import type { HydrateOptions } from './options.js';
import type { Text } from './storages/read.js';

/** After this many merges with no edit in between, a `merge` is taken not to converge. */
const MAX_MERGES = 100;

/**
 * A bloc's claim to its entry, which decides what happens when its edit meets another state.
 *
 * - `guest`: it has not read the entry yet, or has been replaced by another bloc. The entry wins.
 * - `behind`: its first read failed, or the bloc that it replaces has written since. The edit wins.
 * - `owner`: it is up to date, and the edit wins. Without `sync` it neither merges nor heeds a clear.
 */
export type Claim = 'guest' | 'behind' | 'owner';

/** What the bloc's state derives from: an entry, its initial state, or its state at a `clear`. */
type Base<State> = Version<State> & Partial<Entry<State>> & { readonly isCleared?: true };

export interface Outlet<State> {
  /** Puts a state that came from elsewhere into the bloc. */
  show(state: State): void;
  /** Has the text of a state that lost to another kept aside. */
  lose(text: string): void;
  /** Nothing from before a clear is to be kept. */
  cleared(): void;
  report(error: unknown): void;
}

/** Decides which state a bloc holds and which it stores. It does no I/O. */
export class Reconciler<State> {
  claim: Claim = 'guest';
  /** What was last seen in the storage. */
  text: Text;
  readonly initial: State;
  readonly #options: HydrateOptions<State>;
  readonly #codec: Codec<State>;
  readonly #lineage: Lineage;
  readonly #outlet: Outlet<State>;
  readonly #tab = Math.random().toString(36).slice(2, 10);
  #base: Base<State>;
  /** The state that is still to be stored. */
  #edit: Version<State> | undefined;
  /** Entries that may have reached the storage without word of it. */
  #sent: Entry<State>[] = [];
  /** The last text that was removed from here. */
  #last: Text;
  #seen: VectorClock = {};
  #merges = 0;
  /** While a removal is queued, what is read is void and nothing is written. */
  #removals = 0;
  /** The entries that were on their way to the storage when it was queued. */
  #doomed: Entry<State>[] = [];

  constructor(
    initial: State,
    options: HydrateOptions<State>,
    codec: Codec<State>,
    lineage: Lineage,
    outlet: Outlet<State>,
  ) {
    this.#base = { state: (this.initial = initial) };
    this.#options = options;
    this.#codec = codec;
    this.#lineage = lineage;
    this.#outlet = outlet;
  }

  get hasEdit(): boolean {
    return !!this.#edit;
  }

  /** Whether the stored entry is to be written back. */
  get isOutdated(): boolean | undefined {
    return this.#base.text === this.text && this.#base.isOutdated;
  }

  edited(state: State): void {
    this.#edit = { state };
    this.#merges = 0;
  }

  /** Lets go of the entry, which is about to be removed. Returns what to call after that. */
  forget(state: State): () => void {
    this.#doomed.push(...this.#sent);
    this.#restart(state);
    this.#removals++;
    return () => {
      if (--this.#removals === 0) this.#doomed = [];
      this.#lineage.end(this.#last, this.text === undefined ? 'self' : 'failed');
      this.claim = 'owner';
    };
  }

  /** Notes that the storage holds another text, readable or not, or none. */
  saw(text: Text, header: Partial<Header> | undefined): void {
    this.text = text;
    const follows = this.#options.sync || this.claim !== 'owner';
    if (this.#lineage.follow(header, this.#options.sync) && follows) this.wasCleared();
  }

  /** Returns to the initial state, if the bloc's own derives from an entry. */
  wasCleared(): void {
    if (this.#base.text === undefined) return;
    // An edit that is not stored yet goes too: it was made from what has been cleared.
    this.#restart(this.initial);
    this.#outlet.show(this.initial);
  }

  /** Notes that the entry is out of sight for another reason than a `clear` elsewhere. */
  left(): void {
    this.#last = this.text;
    this.text = undefined;
    if (!this.#removals) this.#lineage.follow(undefined);
  }

  /** Whether a text is this bloc's own write, which then counts as stored. */
  confirm(text: Text): boolean {
    const entry = this.#sent.find((sent) => sent.text === text);
    if (entry) this.stored(entry);
    return !!entry;
  }

  stored(entry: Entry<State>): void {
    this.text = entry.text;
    this.#lineage.follow(entry.header);
    this.#sent = this.#sent.slice(this.#sent.indexOf(entry) + 1);
    if (this.#removals) return;
    this.#base = entry;
    if (this.#edit?.body === entry.body) this.#edit = undefined;
  }

  /** Notes a text that is to be replaced as it is: by the bloc's own entry, if it has one. */
  overrule(text: string): void {
    this.text = text;
    if (this.#base.text !== undefined) this.#edit ??= this.#base;
  }

  /** Makes the bloc's entry due again if a text that it could not take has replaced it. */
  reclaim(): void {
    if (this.text !== undefined && this.text !== this.#base.text) this.overrule(this.text);
  }

  /** Takes an entry that someone else wrote. */
  meet(theirs: Entry<State>): void {
    if (this.#removals) return;
    const { sync } = this.#options;
    const base = this.#base;
    const seen = this.#seen;
    const { clock } = theirs.header;
    const known = sync && clock && base.header?.clock;
    this.#seen = join(seen, clock ?? {});
    // Where no lock orders the writes, an old one can land late, and one can miss another.
    if (known && knows(seen, clock)) return this.overrule(theirs.text);
    const edit = this.#isChange() ? this.#edit : undefined;
    const mine = edit ?? (known && !knows(clock, known) ? base : undefined);
    this.#base = theirs;
    if (!mine) return this.#take(theirs, base);
    this.#edit = mine;
    if (base.body !== undefined && base.body === theirs.body && edit) return;

    const { claim } = this;
    const areTheirsLater = !edit && isLater(clock as VectorClock, known as VectorClock);
    const areAlike = this.#areAlike(mine, theirs);
    if (claim !== 'owner' || (sync && !areAlike)) {
      const merged = areTheirsLater ? this.#merge(mine, theirs) : this.#merge(theirs, mine);
      if (merged) return this.#outlet.show((this.#edit = merged).state);
    }
    if (areAlike) return this.#take(theirs, mine);
    if (claim !== 'guest' && !areTheirsLater) return this.#outlet.lose(theirs.text);
    try {
      this.#outlet.lose((mine as Base<State>).text ?? this.#codec.encode(mine, {}).text);
    } catch (error) {
      this.#outlet.report(error);
    }
    this.#take(theirs, mine);
  }

  /** Whether there may be something to store. `seeds` asks for the initial state too. */
  isDue(seeds?: boolean): boolean {
    const base = this.#base;
    const hasPast = base.text !== undefined || base.isCleared;
    if (hasPast && this.#sent.length === 0 && !this.#isChange()) this.#edit = undefined;
    return !this.#removals && !!(this.#edit ?? (hasPast ? this.isOutdated : seeds));
  }

  /** The entry to store now, if any. Throws if the state cannot be encoded. */
  next(seeds?: boolean, isFlat?: boolean): Entry<State> | undefined {
    const base = this.#base;
    const isStored = base.text !== undefined && base.text === this.text;
    if (isStored && this.#edit && this.#areAlike(this.#edit, base, true)) this.#edit = undefined;
    return this.isDue(seeds && this.text === undefined) ? this.#seal(isFlat) : undefined;
  }

  /** The text to store if the page goes away now (`''` to remove), and those that it may replace. */
  rescue(mayStore: unknown): [string, Text[]] | undefined {
    const over = [this.text, ...[...this.#doomed, ...this.#sent].map((sent) => sent.text)];
    if (mayStore && this.#edit && (this.#sent.length > 0 || this.#isChange()))
      return [this.#seal().text, over];
    return this.#removals ? ['', over] : undefined;
  }

  #seal(isFlat?: boolean): Entry<State> {
    const { sync, maxAge } = this.#options;
    const header = {
      // Writing back is no change, so it does not make an entry younger.
      time: maxAge && ((!this.#edit && this.#base.header?.time) || Date.now()),
      ...this.#lineage.stamp(sync),
      clock: sync ? (this.#seen = advance(this.#seen, this.#tab)) : undefined,
    };
    const entry = this.#codec.encode(this.#edit ?? this.#base, header, isFlat);
    this.#sent = [...this.#sent.slice(-2), entry];
    return entry;
  }

  /** Whether the edit changes anything that is stored. */
  #isChange(): boolean {
    const [edit, base] = [this.#edit, this.#base];
    if (!edit) return false;
    // An entry that was overruled is to be written again as it is.
    if (edit === base) return true;
    if (this.#codec.isPartial) return !this.#areAlike(edit, base, base.text !== undefined);
    return !(this.#options.sync && this.#areAlike(edit, base, true));
  }

  #areAlike(a: Version<State>, b: Version<State>, isKnownOnly?: boolean): boolean {
    const body = isKnownOnly ? b.body : this.#codec.tryBody(b);
    return body !== undefined && body === this.#codec.tryBody(a);
  }

  #restart(state: State): void {
    this.#base = { state, isCleared: true };
    if (this.#codec.isPartial) this.#codec.tryBody(this.#base);
    this.#edit = undefined;
    this.#sent = [];
    this.#outlet.cleared();
  }

  /** Makes their entry the bloc's state, which so far is `shown`. */
  #take(theirs: Entry<State>, shown: Version<State>): void {
    this.#edit = undefined;
    const isNews = this.claim === 'guest' || !theirs.body || theirs.body !== shown.body;
    if (isNews) this.#outlet.show(theirs.state);
  }

  #merge(earlier: Version<State>, later: Version<State>): Version<State> | undefined {
    const options = this.#options;
    if (!options.merge || this.#merges++ >= MAX_MERGES) return undefined;
    try {
      const merge = () => options.merge?.(earlier.state, later.state) as State;
      return { state: this.#codec.call('merge', 'merge', merge) };
    } catch (error) {
      this.#outlet.report(error);
      return undefined;
    }
  }
}
