/** What the runs of one search have found out about the code under test. It only grows. */
export class Lessons {
  /** The entries whose work goes on in a microtask. The next entry may come ahead of that. */
  readonly hasty = new Set<number>();
  /** What has been waited for in vain once, and is not waited for again. */
  readonly silent = new Set<string>();
  /** Whether fakes and blocs act on each other by more than calls and answers. */
  isEntangled = false;
  /** Whether a fake takes real time. */
  isSlow = false;
  /** Whether something happened that no move caused. */
  isUncontrolled = false;
  /** Whether an order went on without end. */
  isEndless = false;
  /** Whether a long plain timer was set aside, and never fired. */
  hasLeftTimers = false;
  /** What the invariant has returned that counts as a pass, but is hardly meant as one. */
  falsy: [unknown] | undefined;
  /** Why the same order may not go the same way twice. */
  unrepeatable: string | undefined;

  /** Changes whenever the set of orders does. */
  get revision(): number {
    return this.hasty.size + Number(this.isEntangled);
  }
}
