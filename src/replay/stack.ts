interface Entry<State> {
  readonly state: State;
  /** Whether it was a step when it was recorded. The others do not count against the limit. */
  readonly isStep: boolean;
}

/** How many states in a row are kept that were no step, in case `shouldReplay` changes its mind. */
const LONGEST_GAP = 100;

/** The states on one side of the current one, the nearest last. */
export class Stack<State> {
  #entries: Entry<State>[] = [];
  #steps = 0;

  /** The place of the nearest state that passes, or -1. */
  nearest(passes: (state: State, isStep: boolean) => boolean): number {
    let at = this.#entries.length;
    for (let entry; (entry = this.#entries[--at]);) if (passes(entry.state, entry.isStep)) break;
    return at;
  }

  /** Whether the nearest step is one that `matches`. */
  endsWith(matches: (state: State) => boolean): boolean {
    const entry = this.#entries[this.nearest((_, isStep) => isStep)];
    return !!entry && matches(entry.state);
  }

  push(state: State, isStep: boolean): void {
    const gapStart = this.nearest((_, each) => each) + 1;
    this.#entries.push({ state, isStep });
    if (isStep) this.#steps++;
    else if (this.#entries.length - gapStart > LONGEST_GAP) this.#entries.splice(gapStart, 1);
  }

  /** Removes the state at this place and returns it. Those that were nearer go onto `other`. */
  takeAt(at: number, other?: Stack<State>): State {
    const taken = this.#entries.splice(at);
    this.#steps -= taken.filter(({ isStep }) => isStep).length;
    for (const { state, isStep } of taken.slice(1).reverse()) other?.push(state, isStep);
    return (taken[0] as Entry<State>).state;
  }

  /** Forgets the farthest states, until at most `limit` steps are left. */
  trim(limit: number): void {
    for (let first; (first = this.#entries[0]) && this.#steps + Number(!first.isStep) > limit;) {
      this.#entries.shift();
      if (first.isStep) this.#steps--;
    }
  }

  clear(): void {
    if (this.#entries.length > 0) this.#entries = [];
    this.#steps = 0;
  }
}
