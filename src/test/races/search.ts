import { fingerprinter } from '../fingerprint.js';
import { Lessons } from './lessons.js';
import type { FindRacesOptions } from './options.js';
import { type Guide, Player } from './play.js';
import type { Plan, Run, Setting } from './run.js';
import { Surroundings } from './surroundings.js';
import type { Turns } from './turns.js';

export const DIFFERS = 'the same order went two ways';

const EXTREMES = 2;
const SKEWS = 48;

/** The runs of one call to `findRaces`. It checks that they can be repeated. */
export class Search implements Setting {
  readonly options: FindRacesOptions<object>;
  readonly lessons = new Lessons();
  readonly fingerprint = fingerprinter();
  readonly surroundings: Surroundings;
  readonly #player: Player;
  readonly #probed = new Set<string>();

  constructor(options: FindRacesOptions<object>, turns: Turns) {
    this.options = options;
    this.surroundings = new Surroundings(!!options.exhaustive);
    this.#player = new Player(this, this.surroundings, turns);
  }

  /** The moves made so far, as a measure of work that does not depend on the machine. */
  get steps(): number {
    return this.#player.steps;
  }

  async play(plan: Plan, guide: Guide): Promise<Run> {
    const run = await this.#player.play(plan, guide);
    if (this.#player.runs === 1) await this.confirm(run);
    if (run.readings.length > 0) await this.#probe(run);
    return run;
  }

  /** Plays the same moves again, as far as they can be made. */
  replay(run: Run, changes?: Partial<Plan>): Promise<Run> {
    return this.#player.play({ ...run.plan, ...changes }, (moves, { path }) =>
      moves.find(({ id }) => id === run.path[path.length]?.id),
    );
  }

  /** Notes it in the lessons if the same moves go another way. */
  async confirm(run: Run, changes?: Partial<Plan>, reason = DIFFERS): Promise<void> {
    const { lessons } = this;
    if (lessons.unrepeatable || lessons.isUncontrolled) return;
    const again = await this.replay(run, changes);
    const isSame =
      again.digest === run.digest &&
      again.path.length === run.path.length &&
      (!!run.violation || !again.violation);
    if (isSame && again.final?.text === run.final?.text) return;
    if (!lessons.isUncontrolled) lessons.unrepeatable = reason;
  }

  /** Reading the time is harmless, as a log line does it, unless the reading makes a difference. */
  async #probe(run: Run): Promise<void> {
    const { exhaustive } = this.options;
    // No number of draws covers them all. But persistence draws ids, which no bloc sees.
    if (exhaustive && run.hasDrawn && !run.cast.hasPlugins)
      this.lessons.unrepeatable ??= 'it draws random numbers';
    const isNew = run.readings.some((reading) => !this.#probed.has(reading));
    for (const reading of run.readings) this.#probed.add(reading);
    // The same reading may matter in one order only, so a proof tries the extremes in each.
    const count = exhaustive && isNew ? SKEWS : exhaustive || isNew ? EXTREMES : 0;
    for (let skew = 0; skew < count; skew++)
      await this.confirm(run, { skew }, 'it depends on the time or on random numbers');
  }
}
