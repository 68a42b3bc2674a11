import type { Header } from './format/envelope.js';

// A line is all the synced entries that descend from one write to an empty key. A `clear` ends it.
// Its number is the time of that write in microseconds, the last three digits at random.

/** Without a lock, writes that are this close may each have missed the other. */
const RACE_MS = 10_000;

/** By key, the line that was last cleared from here. The next bloc's first entry names it. */
const lastCleared = /* @__PURE__ */ new Map<string, number>();

/** Tells, from the lines of the entries that a bloc sees, when its own has been cleared. */
export class Lineage {
  /** The line in the storage, and the one before. Without a line the key is empty; 0 is unknown. */
  #line: number | undefined;
  #after: number | undefined;
  /** The line that the next write begins. */
  #next: number | undefined;
  #ended: [line: number, until: number, last: string | undefined] | undefined;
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
  follow(header: Partial<Header> | undefined): boolean {
    const was = this.#line;
    const line = (this.#line = header && (header.line ?? 0));
    this.#after = header?.after;
    this.#next = undefined;
    if (was === undefined || !line || line === was) return was !== undefined && !header;
    return this.#isExclusive || this.#after === was || line - was > RACE_MS * 1000;
  }

  /** Ends the line, of which `last` was the last entry. */
  end(last: string | undefined): void {
    if (this.#line) {
      lastCleared.set(this.#key, this.#line);
      this.#ended = [this.#line, Date.now() + RACE_MS, last];
    }
    this.follow(undefined);
  }

  /** Whether another tab's write was under way when this bloc cleared its line. */
  isRevived(text: string, header: Header): boolean {
    const [line, until = 0, last] = this.#ended ?? [];
    return header.line === line && Date.now() < until && text !== last;
  }
}
