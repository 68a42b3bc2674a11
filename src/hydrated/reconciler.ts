import { advance, isLater, join, knows, type VectorClock } from './clock.js';
import type { Codec, Entry } from './codec.js';
import { HydrationError } from './error.js';
import type { HydrateOptions } from './options.js';

/** After this many merges with no edit in between, a `merge` is taken not to converge. */
const MAX_MERGES = 100;

export interface Outlet<State> {
  /** Puts a state that came from elsewhere into the bloc. */
  show(state: State): void;
  keep(text: string): void;
  report(error: unknown): void;
}

/** Decides which state a bloc holds when its own meets a stored one or another tab's. No I/O. */
export class Reconciler<State> {
  readonly #options: HydrateOptions<State>;
  readonly #codec: Codec<State>;
  readonly #outlet: Outlet<State>;
  readonly #tab = Math.random().toString(36).slice(2, 10);
  /** A state that has not been encoded yet. It replaces `#entry`. */
  #edit: [State] | undefined;
  #entry: Entry<State> | undefined;
  #seen: VectorClock = {};
  #merges = 0;

  constructor(options: HydrateOptions<State>, codec: Codec<State>, outlet: Outlet<State>) {
    this.#options = options;
    this.#codec = codec;
    this.#outlet = outlet;
  }

  edited(state: State): void {
    this.#edit = [state];
    this.#merges = 0;
  }

  forget(): void {
    this.#edit = this.#entry = undefined;
  }

  /** What the storage should hold. Throws if the state cannot be encoded. */
  current(): Entry<State> | undefined {
    if (this.#edit) {
      const clock = this.#options.sync ? advance(this.#seen, this.#tab) : undefined;
      this.#entry = this.#codec.encode(this.#edit[0], clock);
      this.#seen = this.#entry.clock;
      this.#edit = undefined;
    }
    return this.#entry;
  }

  /**
   * Takes the first entry that was read. It wins over an early emit, unless the storage was
   * unreadable at first and the user has worked on since (`late`).
   */
  restore(stored: Entry<State>, late: boolean): void {
    this.#seen = join(this.#seen, stored.clock);
    const own = this.#edit ?? (this.#entry && [this.#entry.state]);
    if (!own) return this.#adopt(stored);
    const merged = this.#merge(stored.state, own[0]);
    if (merged) return this.#propose(merged[0]);
    if (late) {
      this.#edit = own;
      return this.#lose(stored);
    }
    try {
      if (!this.#codec.same(stored.state, own[0])) this.#lose(this.#codec.encode(own[0]));
    } catch (error) {
      this.#outlet.report(error);
    }
    this.#adopt(stored);
  }

  /** Takes another tab's entry. Returns whether the storage may now hold the wrong one. */
  receive(theirs: Entry<State>): boolean {
    const mine = this.current();
    if (theirs.text === mine?.text) return false;
    const seen = this.#seen;
    this.#seen = join(seen, theirs.clock);
    if (!mine || knows(theirs.clock, mine.clock)) return (this.#adopt(theirs), false);
    if (knows(seen, theirs.clock)) return true;

    const [earlier, later] = isLater(theirs.clock, mine.clock) ? [mine, theirs] : [theirs, mine];
    if (!this.#codec.same(earlier.state, later.state)) {
      const merged = this.#merges++ < MAX_MERGES && this.#merge(earlier.state, later.state);
      if (!merged) this.#lose(earlier);
      else if (!this.#codec.same(merged[0], later.state)) return (this.#propose(merged[0]), true);
    }
    if (later === theirs) this.#adopt(theirs);
    return true;
  }

  #adopt(entry: Entry<State>): void {
    this.#edit = undefined;
    this.#entry = entry;
    this.#outlet.show(entry.state);
  }

  #propose(state: State): void {
    this.#edit = [state];
    this.#outlet.show(state);
  }

  #lose(entry: Entry<State>): void {
    const key = JSON.stringify(this.#options.key);
    this.#outlet.keep(entry.text);
    console.warn(
      `Two states of ${key} met. One is kept aside: recover(${key}) returns it. Pass merge to join them.`,
    );
  }

  #merge(earlier: State, later: State): [State] | undefined {
    try {
      return this.#options.merge && [this.#options.merge(earlier, later)];
    } catch (error) {
      this.#outlet.report(new HydrationError(this.#options.key, 'merge', 'merge threw.', error));
      return undefined;
    }
  }
}
