import { turn } from '../time.js';

let queue: Promise<unknown> | undefined;

/** Searches stand in for the global timers, so they take turns. A long one lets the others in. */
export class Turns {
  #release: (() => void) | undefined;

  /** Ends this search's turn, and waits for its next. The test runner's timers get theirs too. */
  async next(): Promise<void> {
    this.end();
    const before = queue;
    queue = new Promise<void>((resolve) => (this.#release = resolve));
    await before;
    await turn();
  }

  end(): void {
    this.#release?.();
  }
}
