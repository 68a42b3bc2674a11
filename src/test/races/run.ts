import { isObject, isPlain } from '../../core/state/equality.js';
import { preview } from '../../inspect/preview.js';
import { isBloc } from '../build-observed.js';
import { isFailedAssertion } from '../slips.js';
import { Cast, entryName } from './cast.js';
import type { Lessons } from './lessons.js';
import type { Move } from './move.js';
import type { FindRacesOptions } from './options.js';
import { Remote } from './remote.js';
import { type Skew, skewOf } from './skew.js';
import { type Note, Story } from './story.js';
import type { Guest } from './surroundings.js';
import { Timers } from './timers.js';

/** What all runs of one search share. */
export interface Setting {
  readonly options: FindRacesOptions<object>;
  readonly lessons: Lessons;
  readonly fingerprint: (value: unknown) => string;
}

/** What one run plays. */
export interface Plan {
  /** The entries of `events`, by index. */
  readonly script: readonly number[];
  /** Set if each entry waits until all that the one before has caused is over. */
  readonly isSerial?: boolean;
  /** The entries and further events to leave out. */
  readonly omitted?: ReadonlySet<string>;
  /** The index of a skew, in place of the real time and random numbers. */
  readonly skew?: number;
  readonly isTold?: boolean;
}

/** What is wrong with an order. Two of the same `kind` are taken for the same fault. */
export interface Violation {
  readonly kind: string;
  readonly cause?: unknown;
}

const NONE: ReadonlySet<number> = /* @__PURE__ */ new Set();

/** Errors that come from a slip in the code, and not from passing a failure on. */
const SLIPS = /^(Type|Reference|Range|Syntax)Error$/;

/** One set of fresh blocs and fakes, which goes through one order, move by move. */
export class Run implements Guest {
  readonly plan: Plan;
  readonly skew: Skew | undefined;
  readonly story: Story;
  readonly timers: Timers;
  readonly remote: Remote;
  readonly cast: Cast;
  /** The entries that have been played. */
  readonly events: unknown[] = [];
  /** Those whose promise is open, by index. */
  readonly unfinished = new Set<number>();
  /** Those that were still open when it came to rest. */
  leftOpen: ReadonlySet<number> = NONE;
  readonly path: Move[] = [];
  /** For each step in which it read the time or a random number, what it was and how often. */
  readonly readings: string[] = [];
  reads = 0;
  /** Whether it has drawn a random number. */
  hasDrawn = false;
  /** Sums up all that the blocs have done and heard. */
  digest = 0;
  /** Goes up whenever anything happens. */
  stirs = 0;
  /** Set after an entry that the next one follows in the same turn. */
  isMidTurn = false;
  /** Set once it has gone on for too long. No timer fires after that. */
  isCut = false;
  /** The state that it came to rest in, if it did. */
  final: { readonly state: unknown; readonly text: string } | undefined;
  violation: Violation | undefined;
  readonly #setting: Setting;
  readonly #script: readonly number[];
  #stirsBefore = 0;
  #isOver = false;

  constructor(setting: Setting, plan: Plan) {
    const { options, lessons, fingerprint } = (this.#setting = setting);
    const { omitted } = plan;
    this.plan = plan;
    this.skew = plan.skew === undefined ? undefined : skewOf(plan.skew);
    this.#script = plan.script.filter((index) => !omitted?.has(entryName(index)));
    this.story = new Story(!!plan.isTold);
    const note = (note: Note): void => this.#note(note);
    const stir = (): void => void this.stirs++;
    this.timers = new Timers(
      note,
      () => this.stirs === this.#stirsBefore && !this.cast.hasWaitingJob,
      () => isPlainSample(options) && this.cast.isAllBlocs,
    );
    this.remote = new Remote({
      failures: options.failures,
      hasBegun: () => this.events.length > 0,
      answersFailure: () => this.#answersFailure,
      fingerprint,
      note,
      stir,
      slipped: ({ method }, error) =>
        this.fail(`fake ${method}`, `the fake of ${method} throws ${preview(error)}`, error),
      entangle: () => void (lessons.isEntangled = true),
    });
    this.cast = new Cast({
      timers: this.timers,
      omitted,
      fingerprint: options.invariant ? () => '' : fingerprint,
      note,
      stir,
      stateChanged: () => this.check(false),
      reported: (error) => this.#judge('the bloc reports', error),
    });
  }

  /** The index of the entry that comes next. */
  get upcoming(): number | undefined {
    return this.#script[this.events.length];
  }

  build(): void {
    const { build, events, invariant } = this.#setting.options;
    this.cast.build(() => build(this.remote.defer));
    const isNest = (each: unknown): boolean =>
      isObject(each) && (Array.isArray(each) || isPlain(each)) && Object.values(each).some(isBloc);
    if (!invariant && this.cast.extras.some(isNest)) {
      throw new TypeError(
        'findRaces compares only the blocs at the top of the record that build returns. Move the ' +
          'nested ones up, as in { cart, user }, or give an invariant.',
      );
    }
    const takesEvents = typeof (this.cast.built as { add?: unknown }).add === 'function';
    if (!takesEvents && events.some((entry) => typeof entry !== 'function')) {
      throw new TypeError(
        'findRaces: for a Cubit or a record, each entry of events is a function, such as ' +
          "(cubit) => cubit.load('a') or ({ cart }) => cart.add(event).",
      );
    }
  }

  /** What can happen next. */
  listMoves(): Move[] {
    const entries = this.#entryMoves();
    if (this.isMidTurn) return entries;
    const others: Move[] = [];
    this.remote.listMoves(others);
    if (!this.isCut) this.timers.listMoves(others);
    const work = this.plan.isSerial ? others.filter(({ call }) => !call?.isStanding) : [];
    return work.length > 0 ? work : [...entries, ...others];
  }

  play(move: Move): void {
    this.path.push(move);
    this.#stirsBefore = this.stirs;
    if (move.kind !== 'timer' && !this.isMidTurn) this.timers.drift();
    try {
      move.play();
    } catch (error) {
      this.#judge(move.kind === 'event' ? 'the event throws' : 'a callback throws', error);
    }
  }

  reported(error: unknown): void {
    if (!isPlainSample(this.#setting.options)) this.#judge('the bloc reports', error);
  }

  /** Asks the invariant about the present state. */
  check(settled: boolean): void {
    if (this.violation || this.#isOver) return;
    const broken = this.ask(settled);
    if (!broken) return;
    const line = `the invariant breaks on state ${preview(this.cast.state)}`;
    const { cause } = broken;
    this.fail('invariant', 'cause' in broken ? `${line}: ${String(cause)}` : line, cause);
  }

  /** Nothing if the invariant holds. */
  ask(settled: boolean): { cause?: unknown } | undefined {
    const { invariant } = this.#setting.options;
    if (!invariant) return undefined;
    const { cast, events, remote, reads, hasDrawn } = this;
    try {
      const context = { bloc: cast.built, events, calls: remote.calls, settled };
      const holds = invariant(cast.state as never, context as never);
      if (!holds && holds !== false && holds !== undefined) this.#setting.lessons.falsy = [holds];
      if (!(holds instanceof Promise)) return holds === false ? {} : undefined;
      holds.catch(() => {});
      return { cause: new TypeError('the invariant must be synchronous') };
    } catch (cause) {
      return { cause };
    } finally {
      this.reads = reads;
      this.hasDrawn = hasDrawn;
    }
  }

  fail(kind: string, words: string, cause?: unknown): void {
    if (this.violation) return;
    this.story.add({ kind: 'verdict', words });
    this.violation = { kind, cause };
  }

  close(): Promise<unknown> {
    this.#isOver = true;
    if (this.timers.hasAside) this.#setting.lessons.hasLeftTimers = true;
    return this.cast.close();
  }

  #entryMoves(): Move[] {
    const index = this.upcoming;
    if (index === undefined) return [];
    const moves: Move[] = [{ id: `e${index}`, kind: 'event', play: () => this.#enter(index) }];
    const isLast = this.events.length === this.#script.length - 1;
    if (!isLast && !this.plan.isSerial && this.#setting.lessons.hasty.has(index))
      moves.push({ id: `h${index}`, kind: 'event', play: () => this.#enter(index, true) });
    return moves;
  }

  #enter(index: number, isMidTurn = false): void {
    const entry = this.#setting.options.events[index];
    this.events.push(entry);
    const words = this.isMidTurn ? ' in the same turn' : '';
    this.#note({ kind: 'event', value: entry, place: index + 1, words });
    this.isMidTurn = isMidTurn;
    const result = this.cast.play(index, entry) as Partial<PromiseLike<unknown>> | undefined;
    if (typeof result?.then !== 'function') return;
    this.unfinished.add(index);
    const end = (): void => void (this.unfinished.delete(index), this.stirs++);
    result.then(end, (error) => {
      end();
      if ((error as Error | undefined)?.name !== 'AbortError')
        this.#judge('the event rejects with', error);
    });
  }

  #note(note: Note): void {
    if (this.violation || this.#isOver) return;
    const { kind, call, value, words = '' } = note;
    this.story.add(note);
    if (kind === 'reaches' || kind === 'time') return;
    this.stirs++;
    if (this.#move?.kind === 'reach') this.#setting.lessons.isEntangled = true;
    const isData = kind !== 'event' && kind !== 'lost' && kind !== 'starts';
    const text = isData ? this.#setting.fingerprint(value) : (call?.signature ?? '');
    this.digest = mix(mix(mix(this.digest, kind), words), text);
  }

  get #move(): Move | undefined {
    return this.path[this.path.length - 1];
  }

  /** Whether this step is a failure, or the answer to a call that was made because of one. */
  get #answersFailure(): boolean {
    const move = this.#move;
    return move?.kind === 'failure' || (move?.kind === 'answer' && !!move.call?.followsFailure);
  }

  /** An error is a fault, unless it only passes on a call's rejection or a timeout. */
  #judge(lead: string, error: unknown): void {
    if (this.#isOver) return;
    const { name = '', message } = (error ?? {}) as Partial<Error>;
    const kind = this.#move?.kind;
    if (kind === 'timer' && name === 'TimeoutError') return;
    if (this.#answersFailure && !SLIPS.test(name) && !isFailedAssertion(error)) return;
    const chain = new Set([error]);
    for (const link of chain) {
      if (this.remote.rejections.has(link)) return;
      if (link instanceof Error && link.cause) chain.add(link.cause);
      const { errors } = (link ?? {}) as { errors?: unknown };
      if (Array.isArray(errors)) for (const each of errors) chain.add(each);
    }
    this.fail(`${name} ${message}`, `${lead} ${preview(error)}`, error);
  }
}

/**
 * Such a test may rely on a long `setTimeout`, such as an expiry, never firing, and on not hearing of
 * blocs that are made after `build`.
 */
const isPlainSample = ({ invariant, exhaustive, failures, events }: Setting['options']): boolean =>
  !!invariant && !exhaustive && !failures && events.every((entry) => typeof entry !== 'function');

/** FNV-1a. */
export function mix(hash: number, text: string): number {
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 16777619);
  return Math.imul(hash ^ 0xffff, 16777619);
}
