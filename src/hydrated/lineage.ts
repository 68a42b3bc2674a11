import type { Header } from './format/envelope.js';

// A line is all the synced entries that descend from one write to an empty key. A `clear` ends it.
// Its number is the time of that write in microseconds, the last three digits at random.

/** Without a lock, writes that are this close may each have missed the other. */
const RACE_MS = 10_000;

/** By key, the line that was last cleared from here. The next bloc's first entry names it. */
const lastCleared = /* @__PURE__ */ new Map<string, number>();

/** Who ended a line. It is `failed` if this bloc did, but could not remove the entry. */
type Clearer = 'self' | 'other' | 'failed';

/** Tells, from the lines of the entries that a bloc sees, when its own has been cleared. */
export class Lineage {
  /** The line in the storage, and the one before. Without a line the key is empty; 0 is unknown. */
  #line: number | undefined;
  #after: number | undefined;
  /** The line that the next write begins. */
  #next: number | undefined;
  #ended: [line: number, until: number, by: Clearer, last?: string | undefined] | undefined;
  readonly #key: string;
  readonly #isExclusive: boolean;

  constructor(key: string, isExclusive: boolean) {
    this.#key = key;
    this.#isExclusive = isExclusive;
  }

  /** One that goes on following the line that this one is on. */
  fork(): Lineage {
    const fork = new Lineage(this.#key, this.#isExclusive);
    fork.#line = this.#line;
    return fork;
  }

  /** What the next entry says of its line. Only one that syncs begins a line. */
  stamp(syncs: unknown): Pick<Header, 'line' | 'after'> {
    if (this.#line !== undefined || !syncs) {
      return { line: this.#line || undefined, after: this.#after };
    }
    this.#next ??= Date.now() * 1000 + Math.floor(Math.random() * 1000);
    return { line: this.#next, after: lastCleared.get(this.#key) };
  }

  /** Notes what the storage holds now. Returns whether it has been cleared since the last time. */
  follow(header: Partial<Header> | undefined, heeds?: boolean): boolean {
    const was = this.#line;
    const line = (this.#line = header && (header.line ?? 0));
    this.#after = header?.after;
    this.#next = undefined;
    if (was === undefined || line === was) return false;
    const isCleared = line
      ? this.#isExclusive || this.#after === was || line - was > RACE_MS * 1000
      : !header;
    if (isCleared && heeds && was) this.#ended = [was, Date.now() + RACE_MS, 'other'];
    return isCleared;
  }

  /** Ends the line, of which `last` was the last entry. */
  end(last: string | undefined, by: Clearer): void {
    if (this.#line) {
      lastCleared.set(this.#key, this.#line);
      this.#ended = [this.#line, Date.now() + RACE_MS, by, last];
    }
    this.follow(undefined);
  }

  /** Who cleared this entry's line, if its write was under way at that moment. */
  clearerOf(text: string, header: Header): Clearer | undefined {
    const [line, until = 0, by, last] = this.#ended ?? [];
    return header.line === line && Date.now() < until && text !== last ? by : undefined;
  }
}
