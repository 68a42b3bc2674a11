import type { Run } from './run.js';
import type { Search } from './search.js';
import { playPlainly } from './shrink.js';

/** Finds a deadlock in a plain async method, which is no job and so shows only in its promise. */
export class StuckEntries {
  readonly #search: Search;
  /** For each script, the entries that do not end even one at a time. */
  readonly #endless = new Map<string, ReadonlySet<number>>();

  constructor(search: Search) {
    this.#search = search;
  }

  /** Fails the run if an entry is left waiting that ends when the entries come one at a time. */
  async judge(run: Run): Promise<void> {
    // A hand-made debounce abandons the promise of the timer that it clears.
    if (!run.final || run.isCut || run.timers.hasCleared) return;
    const { script } = run.plan;
    const key = script.join();
    const endless = this.#endless.get(key) ?? (await playPlainly(this.#search, script)).leftOpen;
    this.#endless.set(key, endless);
    const index = [...run.leftOpen].find((each) => !endless.has(each));
    if (index !== undefined)
      run.fail('hang', `event ${index + 1} waits, and nothing is left to end that`);
  }
}
