import type { AnyBloc } from '../../core/observer.js';
import { BlocNames } from '../../inspect/bloc-names.js';
import { now } from '../../inspect/now.js';
import {
  type Detail,
  type Moment,
  type Span,
  type Step,
  type Subject,
  subjectOf,
} from './model.js';

/** How many running events stay on the timeline after newer ones have pushed them out. */
const MAX_PINNED = 50;

/** The open blocs, and the latest things that they did. */
export class Recording {
  /** Hears that something changed, in the middle of a bloc's work. */
  onChange: (() => void) | undefined;
  isPaused = false;
  readonly #limit: number;
  readonly #start = now();
  readonly #names = new BlocNames();
  readonly #open = new Set<Subject>();
  readonly #collected =
    typeof FinalizationRegistry === 'undefined'
      ? undefined
      : new FinalizationRegistry<Subject>((subject) => this.#remove(subject));
  /** What counts toward the limit, oldest first. */
  #kept: (Span | Step)[] = [];
  readonly #spans = new Set<Span>();
  readonly #pinned = new Set<Span>();
  #order = 0;
  #turn = 0;
  #isInTurn = false;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get subjects(): Subject[] {
    return [...this.#open];
  }

  /** Oldest first. */
  get spans(): Span[] {
    return [...this.#spans].sort((a, b) => a.added.order - b.added.order);
  }

  has(span: Span): boolean {
    return this.#spans.has(span);
  }

  moment(): Moment {
    if (!this.#isInTurn) {
      this.#isInTurn = true;
      this.#turn++;
      void Promise.resolve().then(() => (this.#isInTurn = false));
    }
    return { order: ++this.#order, time: now() - this.#start, turn: this.#turn };
  }

  open(bloc: AnyBloc): Subject {
    const subject: Subject = {
      name: this.#names.of(bloc),
      prototype: Object.getPrototypeOf(bloc) as object,
      created: this.moment(),
      bloc: typeof WeakRef === 'undefined' ? { deref: () => bloc } : new WeakRef(bloc),
      stretch: 0,
    };
    this.#open.add(subject);
    this.#collected?.register(bloc, subject, subject);
    this.onChange?.();
    return subject;
  }

  close(bloc: AnyBloc, subject: Subject): void {
    this.#names.release(bloc);
    this.#collected?.unregister(subject);
    subject.closed = this.moment();
    this.#remove(subject);
  }

  /** Keeps a span that is new or has news. False if the recording is paused and lacks it. */
  keep(span: Span): boolean {
    if (!this.#spans.has(span)) {
      if (this.isPaused) return this.#miss(span);
      this.#spans.add(span);
      this.#push(span);
    } else if (span.ended && this.#pinned.delete(span)) this.#push(span);
    this.onChange?.();
    return true;
  }

  addStep(span: Span, detail: Detail, at: Moment): void {
    if (this.isPaused || !this.keep(span)) {
      span.forgotten++;
      this.#miss(span);
      return;
    }
    const step = { ...detail, span, at };
    span.steps.push(step);
    this.#push(step);
  }

  /** Forgets all but the events that have not ended. */
  clear(): void {
    for (const item of this.#kept) this.#forget(item);
    this.#kept = [];
    this.onChange?.();
  }

  #miss(span: Span): false {
    subjectOf(span).stretch++;
    this.onChange?.();
    return false;
  }

  #remove(subject: Subject): void {
    subject.bloc = subject.latest = undefined;
    this.#open.delete(subject);
    this.onChange?.();
  }

  #push(item: Span | Step): void {
    if (this.#kept.push(item) > this.#limit) this.#forget(this.#kept.shift() as Span | Step);
  }

  #forget(item: Span | Step): void {
    if ('span' in item) {
      item.span.steps.shift();
      item.span.forgotten++;
    } else if (!item.ended && this.#pinned.size < MAX_PINNED) this.#pinned.add(item);
    else {
      this.#spans.delete(item);
      // Each restarted event points to the next, so one that is held would hold them all.
      if (item.cause) item.cause.by = undefined;
    }
  }
}
