import { activityOf } from '../../core/events/activity.js';
import { loopOf } from '../../core/events/event-loop.js';
import type { Run } from '../../core/events/run.js';
import type { AnyBloc, Change } from '../../core/observer.js';
import { isPreviewing } from '../../core/state/preview.js';
import { blame } from './blame.js';
import { Lanes } from './lanes.js';
import type { Detail, Lane, Moment, Span, Subject } from './model.js';
import type { Recording } from './recording.js';

const RIGHT_AFTER_MS = 5;

/** Turns what the hooks and `watchWork` tell of one bloc into spans and their steps. */
export class Tracker {
  readonly subject: Subject;
  readonly #recording: Recording;
  readonly #bloc: AnyBloc;
  readonly #lanes: Lanes;
  readonly #spans = new WeakMap<Run, Span>();
  readonly #running = new Map<Run, Span>();
  readonly #attempts = new WeakMap<Span, number>();
  /** The newest event, until it has a job. */
  #arriving: Span | undefined;
  /** The newest job, until its transformer has returned. */
  #offered: Span | undefined;
  /** The job that was last heard of, and when. */
  #recent: { readonly span: Span; readonly at: Moment } | undefined;
  /** The newest event. */
  #newest: Span | undefined;
  /** A job that a transformer cancelled on its own time, most likely for the one it starts next. */
  #ousted: Span | undefined;
  #isTransition = false;
  #timerTime = 0;

  constructor(recording: Recording, bloc: AnyBloc) {
    this.#recording = recording;
    this.#bloc = bloc;
    this.subject = recording.open(bloc);
    this.#lanes = new Lanes(bloc, this.subject);
  }

  arrived(event: unknown): void {
    this.#offered = undefined;
    this.#arriving = this.#newest = this.#span(this.#lanes.outside, event);
  }

  finished(event: unknown): void {
    const span = this.#arriving;
    if (!span || span.event !== event) return;
    this.#arriving = undefined;
    span.lane = this.#lanes.ofEvent(event);
    this.#keepInstant(span);
  }

  heard(job: Run | undefined): void {
    const at = this.#recording.moment();
    if (!job) return void (this.#timerTime = at.time);
    if (job.parent) return this.#heardAttempt(job, at);
    const span = this.#spans.get(job) ?? this.#opened(job);
    if (job.phase && !span.started) this.#started(job, span, at);
    else if (job.status && !span.ended) this.#ended(job, span, at);
    if (span.started || span.ended) this.#wasAt(span, at);
    this.#recording.keep(span);
  }

  transitions(): void {
    this.#isTransition = true;
  }

  changed({ currentState: before, nextState: value }: Change): void {
    const { subject } = this;
    const span = this.#isTransition ? this.#recent?.span : this.#calling();
    this.#isTransition = false;
    if (isPreviewing()) {
      subject.latest ??= { state: before };
      if (Object.is(subject.latest.state, value)) subject.latest = undefined;
      return this.#recording.onChange?.();
    }
    subject.latest = undefined;
    this.#add(span, { kind: 'state', before, value });
  }

  did(detail: Detail): void {
    this.#add(this.#calling() ?? this.#guessHandler(), detail);
  }

  didOutside(detail: Detail): void {
    this.#add(undefined, detail);
  }

  failed(value: unknown): void {
    const span = this.#recent?.span;
    const isItsFailure = span?.status === 'failed' && loopOf(this.#bloc).depth > 0;
    if (isItsFailure) this.#add(span, { kind: 'error', value });
    else this.did({ kind: 'error', value });
    if (isItsFailure) this.#recent = undefined;
  }

  #span(lane: Lane, event: unknown): Span {
    const { subject } = this;
    const added = this.#recording.moment();
    // From a state that was jumped to, the bloc goes on elsewhere than where it had been.
    if (subject.latest) subject.stretch++;
    return {
      lane,
      event,
      added,
      status: 'waiting',
      steps: [],
      forgotten: 0,
      stretch: subject.stretch,
      met: lane.isOutside && event === undefined ? 'idle' : activityOf(this.#bloc),
      metTimer: loopOf(this.#bloc).holds > 0,
      timerTime: this.#timerTime,
      isNested: this.#recent?.at.turn === added.turn,
    };
  }

  #opened(job: Run): Span {
    const lane = this.#lanes.ofJob(job);
    const isAnnounced = this.#arriving && this.#arriving.event === job.event;
    const span = isAnnounced ? (this.#arriving as Span) : this.#span(lane, job.event);
    span.lane = lane;
    this.#arriving = undefined;
    this.#offered = span;
    this.#spans.set(job, span);
    loopOf(this.#bloc).run(() => this.#offered === span && (this.#offered = undefined));
    return span;
  }

  #started(job: Run, span: Span, at: Moment): void {
    span.started = at;
    span.status = 'running';
    this.#running.set(job, span);
    this.#offered = undefined;
    const ousted = this.#ousted;
    this.#ousted = undefined;
    if (ousted?.lane === span.lane && ousted.ended?.turn === at.turn)
      ousted.cause = { kind: 'replaced', by: span };
  }

  #ended(job: Run, span: Span, at: Moment): void {
    span.ended = at;
    span.status = job.status ?? 'done';
    this.#running.delete(job);
    if (span.status !== 'dropped' && span.status !== 'cancelled') return;
    span.cause = blame(job, span, {
      isClosed: this.#bloc.isClosed,
      arriving: this.#arriving,
      offered: this.#offered,
      running: this.#running,
    });
    if (span.cause.kind === 'transformer') this.#ousted = span;
  }

  #heardAttempt(attempt: Run, at: Moment): void {
    let job = attempt;
    while (job.parent) job = job.parent;
    const span = this.#spans.get(job);
    if (!span) return;
    this.#wasAt(span, at);
    if (this.#spans.has(attempt)) return;
    this.#spans.set(attempt, span);
    const value = (this.#attempts.get(span) ?? 0) + 1;
    this.#attempts.set(span, value);
    if (value > 1) this.#recording.addStep(span, { kind: 'attempt', value }, at);
  }

  #wasAt(span: Span, at: Moment): void {
    this.#recent = { span, at };
    // A handler that goes on right after an event has come may have added it after an `await`.
    const newest = this.#newest;
    const wasRunning = newest && span.started && span.started.turn < newest.added.turn;
    if (wasRunning && at.time - newest.added.time < RIGHT_AFTER_MS && span.status !== 'cancelled')
      newest.isNested = true;
  }

  /** The handler whose synchronous part or whose `emit` is running. */
  #calling(): Span | undefined {
    if (loopOf(this.#bloc).depth === 0) return undefined;
    return this.#stillOn() ?? [...this.#running].find(([job]) => job.phase === 'call')?.[1];
  }

  /** The running handler that was last heard of, if nothing has been awaited since. */
  #stillOn(): Span | undefined {
    const { span, at } = this.#recent ?? {};
    const isOn = span?.status === 'running' && at?.turn === this.#recording.moment().turn;
    return isOn ? span : undefined;
  }

  /** Nothing ties `this.effect` after an `await` to its handler, but often only one can be meant. */
  #guessHandler(): Span | undefined {
    if (!('add' in this.#bloc)) return undefined;
    const isAlone = this.#running.size === 1 && activityOf(this.#bloc) === 'busy';
    return this.#stillOn() ?? (isAlone ? [...this.#running.values()][0] : undefined);
  }

  #add(owner: Span | undefined, detail: Detail): void {
    const span = owner ?? this.#span(this.#lanes.outside, undefined);
    if (!owner) this.#keepInstant(span, detail.kind);
    this.#recording.addStep(span, detail, owner ? this.#recording.moment() : span.added);
  }

  #keepInstant(span: Span, kind?: Detail['kind']): void {
    span.started = span.ended = span.added;
    span.status = kind === 'error' ? 'failed' : kind === 'ignored' ? 'dropped' : 'done';
    this.#recording.keep(span);
  }
}
