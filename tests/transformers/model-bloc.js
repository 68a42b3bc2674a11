/**
 * A bloc whose handler emits `+id`, waits for an answer unless the event is sync, and emits `-id`.
 * It is the `world` of the models in model.js.
 */
export class ModelBloc {
  jobs = [];
  states = [];
  /** The handler's calls that wait for an answer, in the order in which they began. */
  calls = [];
  afterEachEnd = [];
  closed = false;
  /** What `when` says. */
  allows = true;
  #timers = [];
  #now = 0;
  #accept;
  #finishes;

  constructor(model, { finishOnClose }) {
    this.#finishes = finishOnClose;
    this.#accept = model(this);
  }

  get isOver() {
    return this.closed && this.jobs.every((job) => job.status);
  }

  add(event) {
    const job = { event, layers: [], isLate: this.closed };
    this.jobs.push(job);
    if (this.closed) job.status = 'dropped';
    else this.#accept(job);
  }

  admit(job) {
    job.refused ??= !this.allows;
    if (job.refused) this.stop(job);
    return !job.refused;
  }

  start(job) {
    if (!this.admit(job)) return;
    job.started = true;
    job.abort = this.#run(job.event, job.layers, (status) => this.#end([job], status));
  }

  stop(...jobs) {
    this.#end(jobs);
  }

  cancel(where = () => true) {
    this.#end(this.jobs.filter((job) => where(job.event)));
  }

  after(ms, callback, holdsBack = false) {
    this.#timers.push({ at: this.#now + ms, callback, holdsBack });
  }

  /** A timer that closing cuts short. */
  holdBack(ms, callback) {
    this.after(ms, callback, true);
  }

  advance(ms) {
    const until = this.#now + ms;
    for (let timer; (timer = this.#timers.toSorted((a, b) => a.at - b.at)[0])?.at <= until;) {
      this.#now = timer.at;
      this.#fire(timer);
    }
    this.#now = until;
  }

  close() {
    this.closed = true;
    if (!this.#finishes) this.cancel();
    for (let timer; (timer = this.#timers.find((each) => each.holdsBack));) this.#fire(timer);
  }

  #fire(timer) {
    this.#timers.splice(this.#timers.indexOf(timer), 1);
    timer.callback();
  }

  #end(jobs, status) {
    for (const job of jobs) {
      job.status ??= status ?? (job.started ? 'cancelled' : 'dropped');
      job.abort?.();
    }
    for (const callback of this.afterEachEnd) callback();
  }

  /** Runs the handler inside these layers, and returns the function that aborts it. */
  #run(event, [layer, ...inner], end) {
    let isOver = false;
    let abortInner;
    const abort = () => ((isOver = true), abortInner?.());
    const finish = (status) => isOver || (abort(), end(status));
    if (!layer) {
      const answer = (ok) => {
        if (ok && !isOver) this.states.push(`-${event.id}`);
        finish(ok ? 'done' : 'failed');
      };
      this.states.push(`+${event.id}`);
      if (event.sync) answer(!event.throws);
      else this.calls.push(answer);
    } else if ('ms' in layer) {
      this.after(layer.ms, () => finish('failed'));
      abortInner = this.#run(event, inner, finish);
    } else {
      const attempt = (left) => {
        if (isOver) return;
        abortInner = this.#run(event, inner, (status) => {
          if (status === 'failed' && left > 0) this.after(layer.delay, () => attempt(left - 1));
          else finish(status);
        });
      };
      attempt(layer.times);
    }
    return abort;
  }
}
