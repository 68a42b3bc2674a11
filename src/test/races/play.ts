import { turn, within } from '../time.js';
import type { Move } from './move.js';
import { type Plan, Run, type Setting } from './run.js';
import type { Surroundings } from './surroundings.js';
import type { Turns } from './turns.js';

/** Picks the next move, or nothing to give the run up. At the end it is asked with no moves. */
export type Guide = (moves: readonly Move[], run: Run) => Move | undefined;

/** An order is cut after this many steps, and ten more for each event. */
const MAX_STEPS = 500;
/** Real time for a handler that waits while no move is left. */
const HANDLER_PATIENCE_MS = 2000;
/** Real time for a fake or a method, which may just as well wait for a later move, or for ever. */
const PATIENCE_MS = 500;
/** So many runs of a search pause before their end, to notice work that nothing points to. */
const WARY_RUNS = 3;

/** Takes runs from their first move to their last. */
export class Player {
  runs = 0;
  steps = 0;
  readonly #setting: Setting;
  readonly #surroundings: Surroundings;
  readonly #turns: Turns;

  constructor(setting: Setting, surroundings: Surroundings, turns: Turns) {
    this.#turns = turns;
    this.#setting = setting;
    this.#surroundings = surroundings;
  }

  async play(plan: Plan, guide: Guide): Promise<Run> {
    if (++this.runs % 64 === 0) await this.#turns.next();
    const { signal } = this.#setting.options;
    if (signal?.aborted) throw signal.reason;
    const run = new Run(this.#setting, plan);
    this.#surroundings.enter(run);
    try {
      await this.#proceed(run, guide);
    } finally {
      await this.#close(run);
    }
    return run;
  }

  async #proceed(run: Run, guide: Guide): Promise<void> {
    const { lessons, fingerprint } = this.#setting;
    const limit = MAX_STEPS + 10 * run.plan.script.length;
    const workAtFirst = this.#countRealWork();
    run.build();
    do await this.#surroundings.drain();
    while (run.timers.doChores());
    if (this.#countRealWork() > workAtFirst) lessons.isUncontrolled = true;
    if (run.reads > 0) run.readings.push(`build ${run.reads}`);

    while (!run.violation) {
      if (run.path.length >= limit) run.isCut = lessons.isEndless = true;
      if (run.path.length >= 2 * limit) return;
      const moves = run.listMoves();
      if (this.#isLull(run, moves) && (await this.#waitForMore(run))) continue;
      const move = guide(moves, run);
      if (moves.length === 0) break;
      if (!move) return;

      this.steps++;
      const { reads, stirs: before, timers } = run;
      const { started } = timers;
      const index = run.upcoming;
      const work = this.#countRealWork();
      run.play(move);
      const [stirs, startedAtOnce] = [run.stirs, timers.started];
      if (!run.isMidTurn) {
        do await this.#surroundings.drain();
        while (timers.doChores());
      }
      if (this.#countRealWork() > work) lessons.isUncontrolled = true;
      if (move.kind === 'event' && (run.stirs > stirs || timers.started > startedAtOnce))
        lessons.hasty.add(index as number);
      if (move.kind === 'reach' && timers.started > started) lessons.isEntangled = true;
      else if (move.kind === 'reach' && run.stirs === before && run.remote.isAtWork(move.call))
        lessons.isSlow = (await this.#wait(run, `fake ${move.call?.method}`)) || lessons.isSlow;
      if (lessons.isUncontrolled && !run.isMidTurn) await this.#pause(run, turn);
      if (run.reads > reads) run.readings.push(`${move.id} ${run.reads - reads}`);
      run.check(false);
    }

    if (run.violation || (run.isCut && (run.cast.has('busy') || run.cast.has('delaying')))) return;
    if (run.cast.has('busy'))
      return run.fail('hang', 'a handler waits, and nothing is left to end that');
    // A task that follows a source is meant to stay open.
    if (run.unfinished.size > 0 && (run.plan.isSerial || !run.cast.has('following')))
      run.leftOpen = new Set(run.unfinished);
    run.check(true);
    const { state } = run.cast;
    run.final = { state, text: this.#setting.options.invariant ? '' : fingerprint(state) };
  }

  /** Real work that a step starts could end at any later one, which no proof would cover. */
  #countRealWork(): number {
    return this.#setting.options.exhaustive ? this.#surroundings.countRealWork() : 0;
  }

  #isLull(run: Run, moves: readonly Move[]): boolean {
    if (moves.length === 0) return true;
    if (run.plan.isSerial) return moves[0]?.kind === 'event';
    // The next event may cancel a handler, and so hide that it waits for something outside.
    const isProof = !!this.#setting.options.exhaustive && !run.isMidTurn;
    return isProof && moves.every(({ kind }) => kind === 'event') && run.cast.has('busy');
  }

  /** With no move to make, waits for what may still come from outside. True if something did. */
  async #waitForMore(run: Run): Promise<boolean> {
    const { cast, timers, upcoming } = run;
    if (run.isCut) return false;
    const isBusy = cast.has('busy');
    const isEnd = upcoming === undefined;
    if (isEnd && timers.hasAside && (isBusy || run.ask(true))) return (timers.resume(), true);
    let hasCome = false;
    if (isBusy) {
      const patience = isEnd ? HANDLER_PATIENCE_MS : PATIENCE_MS;
      hasCome = await this.#wait(run, `handler ${upcoming}`, patience);
    } else if (run.unfinished.size > 0 && !cast.has('following')) {
      hasCome = await this.#wait(run, 'method');
    } else if (this.runs <= WARY_RUNS)
      hasCome = await this.#pause(run, () => within(2, () => false));
    if (!hasCome) return false;
    this.#setting.lessons.isUncontrolled = true;
    run.check(false);
    return true;
  }

  /** Waits in real time until anything happens, unless that has been in vain before. */
  async #wait(run: Run, what: string, ms = PATIENCE_MS): Promise<boolean> {
    const { silent } = this.#setting.lessons;
    if (silent.has(what)) return false;
    const { stirs } = run;
    const hasCome = await this.#pause(run, () => within(ms, () => run.stirs > stirs));
    if (!hasCome) silent.add(what);
    return hasCome;
  }

  /** Lets other tasks run, in the real surroundings. True if the run has stirred meanwhile. */
  async #pause(run: Run, wait: () => Promise<unknown>): Promise<boolean> {
    const { stirs } = run;
    this.#surroundings.leave();
    await wait();
    this.#surroundings.enter(run);
    return run.stirs > stirs;
  }

  async #close(run: Run): Promise<void> {
    const { silent } = this.#setting.lessons;
    let ending: { error?: unknown } | undefined;
    run.close().then(
      () => (ending = {}),
      (error: unknown) => (ending = { error }),
    );
    await this.#surroundings.drain();
    this.#surroundings.leave();
    // A storage may be writing. But a `close` that makes a deferred call gets no answer.
    if (!ending && !silent.has('close') && !(await within(PATIENCE_MS, () => !!ending)))
      silent.add('close');
    if (ending && 'error' in ending) throw ending.error;
  }
}
