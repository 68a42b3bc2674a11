// What each transformer should do, written the plain way: arrays and a virtual clock. A model gets
// a `world` with `start(job)`, `end(job, status)` and `after(ms, callback)`.

const ended = (job) => job.status !== undefined;
const stop = (world, job) => world.end(job, job.started ? 'cancelled' : 'dropped');

export const models = {
  concurrent: () => (world) => (job) => world.start(job),
  sequential: () => (world) => {
    const queue = [];
    const pump = () => {
      const next = queue.find((job) => !ended(job));
      if (next && !next.started) world.start(next);
    };
    world.afterEachEnd.push(pump);
    return (job) => (queue.push(job), pump());
  },
  droppable: () => (world) => {
    let current;
    return (job) => (current && !ended(current) ? stop(world, job) : world.start((current = job)));
  },
  restartable: () => (world) => {
    let current;
    return (job) => {
      if (current) stop(world, current);
      world.start((current = job));
    };
  },
  debounce: (ms, inner) => (world) => {
    const accept = inner(world);
    let waiting;
    return (job) => {
      if (waiting) stop(world, waiting);
      waiting = job;
      world.after(ms, () => {
        if (ended(job)) return;
        waiting = undefined;
        accept(job);
      });
    };
  },
  throttle: (ms, inner) => (world) => {
    const accept = inner(world);
    let shut = false;
    return (job) => {
      if (shut) return stop(world, job);
      shut = true;
      world.after(ms, () => (shut = false));
      accept(job);
    };
  },
  perKey: (keyOf, inner) => (world) => {
    const lanes = {};
    return (job) => (lanes[keyOf(job.event)] ??= inner(world))(job);
  },
};

/** A bloc whose handler emits `+id`, waits unless the event is sync, and emits `-id`. */
export class ModelBloc {
  jobs = [];
  states = [];
  afterEachEnd = [];
  closed = false;
  #timers = [];
  #now = 0;
  #accept;

  constructor(model) {
    this.#accept = model(this);
  }

  add(event) {
    const job = { event };
    this.jobs.push(job);
    if (this.closed) job.status = 'dropped';
    else this.#accept(job);
  }

  start(job) {
    job.started = true;
    this.states.push(`+${job.event.id}`);
    if (job.event.sync) this.answer(job, true);
  }

  answer(job, ok) {
    if (ended(job)) return;
    if (ok) this.states.push(`-${job.event.id}`);
    this.end(job, ok ? 'done' : 'failed');
  }

  end(job, status) {
    job.status ??= status;
    if (!this.closed) for (const callback of this.afterEachEnd) callback();
  }

  after(ms, callback) {
    this.#timers.push({ at: this.#now + ms, callback });
  }

  advance(ms) {
    const until = this.#now + ms;
    while (this.#timers.sort((a, b) => a.at - b.at)[0]?.at <= until) {
      const timer = this.#timers.shift();
      this.#now = timer.at;
      timer.callback();
    }
    this.#now = until;
  }

  close() {
    this.closed = true;
    this.#timers = [];
    for (const job of this.jobs) stop(this, job);
  }
}
