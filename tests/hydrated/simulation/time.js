/** Seeded randomness and a clock that jumps from one event to the next. */
export class Time {
  now = 1_800_000_000_000;
  #events = [];
  #state;

  constructor(seed) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) || 1;
    for (let n = 0; n < 8; n++) this.random();
  }

  /** Xorshift, in [0, 1). */
  random = () => {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) / 2 ** 32;
  };
  below = (limit) => Math.floor(this.random() * limit);
  chance = (share) => this.random() < share;
  oneOf = (list) => list[this.below(list.length)];

  /** Events of one moment run in the order in which they were added. */
  after(ms, run) {
    const event = { at: this.now + ms, run };
    let index = this.#events.length;
    while (index > 0 && this.#events[index - 1].at > event.at) index--;
    this.#events.splice(index, 0, event);
    return event;
  }

  get isAtRest() {
    return this.#events.every(({ run }) => !run);
  }

  /** Runs the events of the next `ms`, each with all the promise jobs that it sets off. */
  async pass(ms) {
    const until = this.now + ms;
    await promiseJobs();
    for (let count = 0; this.#events[0]?.at <= until; count++) {
      if (count > 20_000) return;
      const { at, run } = this.#events.shift();
      if (!run) continue;
      this.now = at;
      run();
      await promiseJobs();
    }
    this.now = until;
  }
}

// A tick that is queued from a promise job runs once no such job is left.
const promiseJobs = async () => {
  await undefined;
  await new Promise(process.nextTick);
};
