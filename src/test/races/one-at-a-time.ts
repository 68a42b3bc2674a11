import { preview } from '../../inspect/preview.js';
import { pointOut } from './difference.js';
import { Orders } from './enumerate.js';
import type { Move } from './move.js';
import { opaqueIn } from './opaque.js';
import type { Run } from './run.js';
import type { Search } from './search.js';

/** The final states of one way to play the events one at a time, as far as they are known. */
interface Outcomes {
  readonly orders: Orders;
  readonly states: Map<string, unknown>;
  runs: number;
}

/** Beyond these an order is neither passed nor failed. */
const MAX_OMISSIONS = 1024;
const MAX_RUNS = 20_000;

/** The rule without an invariant: the final state is one that the events give one at a time. */
export class OneAtATime {
  /** Set if an order could not be judged. */
  isInDoubt = false;
  /** The name of a class in a final state that cannot be compared. */
  opaque: string | undefined;
  readonly #inspected = new Set<string>();
  readonly #search: Search;
  readonly #known = new Map<string, Outcomes>();

  constructor(search: Search) {
    this.#search = search;
  }

  /** Fails the run if it breaks the rule. */
  async judge(run: Run): Promise<void> {
    const { final, cast } = run;
    if (!final || run.violation || run.isCut) return;
    if (!this.#inspected.has(final.text)) this.opaque ??= opaqueIn(final.state);
    this.#inspected.add(final.text);
    const lost = [...cast.lost].sort();
    const expected = new Map<string, unknown>();
    let isSure = 2 ** lost.length <= MAX_OMISSIONS;
    for (const omitted of omissions(lost)) {
      const outcomes = this.#outcomes(run, omitted);
      const { orders, states } = outcomes;
      while (!states.has(final.text) && outcomes.runs++ < MAX_RUNS) {
        const serial = await orders.next();
        if (!serial || serial.isCut) break;
        if (serial.final && isAsTimely(serial, run) && isAsLucky(serial, run))
          states.set(serial.final.text, serial.final.state);
      }
      if (states.has(final.text)) return;
      isSure &&= orders.isComplete;
      for (const [text, state] of states) expected.set(text, state);
    }
    // States that differ from one run to the next are no sign of a race.
    await this.#search.confirm(run);
    const { unrepeatable, isEndless } = this.#search.lessons;
    if (!isSure || unrepeatable || isEndless) return void (this.isInDoubt = true);
    const shown = [...expected.values()].slice(0, 3).map((state) => preview(state));
    run.fail(
      'outcome',
      `it ends in state ${preview(final.state)}, but one at a time the events ` +
        (shown.length > 0 ? `give ${shown.join(' or ')}` : 'do not come to an end') +
        (expected.size > shown.length ? ` or ${expected.size - shown.length} more` : '') +
        (expected.size > 0
          ? pointOut(final.state, [...expected.values()][0], this.#search.fingerprint)
          : ''),
    );
  }

  #outcomes(run: Run, omitted: readonly string[]): Outcomes {
    const { script } = run.plan;
    const { failed, spared } = run.remote;
    const { timedOut } = run.cast;
    const mixed = [...failed].flatMap(([call, count]) =>
      spared.has(call) ? `${count} ${spared.get(call)} ${call}` : [],
    );
    const luck = [failed.keys(), failed.size > 0 ? spared.keys() : [], mixed, timedOut].map((set) =>
      [...set].sort(),
    );
    const key = JSON.stringify([script, omitted, luck]);
    let outcomes = this.#known.get(key);
    if (outcomes) return outcomes;

    // The same calls must fail. Otherwise a lost update would pass for a call that failed.
    const isAlike = ({ kind, call }: Move): boolean => {
      if (!call) return true;
      const [hasFailed, wasSpared] = [failed.has(call.signature), spared.has(call.signature)];
      if (kind === 'failure') return hasFailed || (failed.size > 0 && !wasSpared);
      return !call.canFail || call.isStream || wasSpared || !hasFailed;
    };
    const allow = (moves: readonly Move[], serial: Run): Move[] =>
      isAsTimely(serial, run) ? moves.filter(isAlike) : [];
    const plan = { script, isSerial: true, omitted: new Set(omitted) };
    const orders = new Orders(this.#search, plan, { skips: true, allow });
    this.#known.set(key, (outcomes = { orders, states: new Map(), runs: 0 }));
    return outcomes;
  }
}

/** Whether nothing has timed out in `serial` that did not in `run`. */
const isAsTimely = (serial: Run, run: Run): boolean =>
  [...serial.cast.timedOut].every((event) => run.cast.timedOut.has(event));

/** Where some of several equal calls failed, `serial` may make more or fewer, but not trade one outcome for the other. */
const isAsLucky = ({ remote: serial }: Run, { remote }: Run): boolean =>
  [...remote.failed].every(([call, failed]) => {
    const spared = remote.spared.get(call);
    const more = (serial.failed.get(call) ?? 0) - failed;
    return !spared || more * ((serial.spared.get(call) ?? 0) - spared) >= 0;
  });

/** The subsets of what was lost, with the likeliest first: all of it, and none. */
function* omissions(lost: readonly string[]): Generator<readonly string[]> {
  yield lost;
  const count = Math.min(2 ** lost.length - 1, MAX_OMISSIONS);
  for (let bits = 0; bits < count; bits++)
    yield lost.filter((_, at) => at < 31 && (bits >> at) & 1);
}
