import type { Redact } from '../../inspect/redact.js';
import { type Span, type Step, subjectOf } from '../recording/model.js';
import { CAUSES, duration, SIGNS, titleOf } from './describe.js';
import { button, element, setAttributes, setChildren, setText, Views } from './dom.js';
import { type StepView, stepView } from './step-view.js';
import { Tree } from './tree.js';

export interface DetailsHost {
  readonly redact: Redact | undefined;
  readonly gistOf: (span: Span) => string;
  /** Goes to another event, if it is still kept. */
  readonly linkTo: (span: Span) => (() => void) | undefined;
}

/** All about one event: its payload, how it ended and why, and what it did. */
export class Details {
  readonly root = element('div', 'details');
  readonly span: Span;
  readonly #host: DetailsHost;
  readonly #status = element('span', 'pill');
  readonly #times = element('p', 'soft');
  readonly #cause = element('p', 'cause');
  readonly #steps = element('ol', 'steps');
  readonly #note = element('p', 'soft');
  readonly #views = new Views<Step, StepView>();
  readonly #head: HTMLElement;
  readonly #payload: HTMLElement | false;
  #explained: unknown;

  constructor(span: Span, host: DetailsHost) {
    this.span = span;
    this.#host = host;
    this.#head = element('div', 'details-head', element('h3', {}, titleOf(span)), this.#status);
    this.#payload =
      !span.lane.isOutside && new Tree('event', host.redact, true).show(span.event).root;
  }

  update(): void {
    const { span } = this;
    const { name, bloc } = subjectOf(span);
    setAttributes(this.#status, { 'data-status': span.status });
    setText(this.#status, `${SIGNS[span.status]} ${span.status}`);
    const times = timesOf(span).map((time) => time.replace(/ /g, '\xa0'));
    setText(this.#times, [name, ...times].join(' · '));
    this.#explain();
    const steps = this.#views.show(span.steps, (step) => stepView(step, this.#host.redact));
    for (const [, { jump }] of steps) if (jump) jump.hidden = !bloc;
    setChildren(
      this.#steps,
      steps.map(([, { root }]) => root),
    );
    const note = noteOf(span);
    setText(this.#note, note);
    setChildren(this.root, [
      this.#head,
      this.#times,
      span.cause && this.#cause,
      this.#payload,
      note !== '' && this.#note,
      steps.length > 0 && this.#steps,
    ]);
  }

  #explain(): void {
    const { cause } = this.span;
    if (!cause || cause === this.#explained) return;
    this.#explained = cause;
    const [lead, alone] = CAUSES[cause.kind];
    if (!cause.by) return this.#cause.replaceChildren(alone);
    const name = `${titleOf(cause.by)} ${this.#host.gistOf(cause.by)}`.trim();
    const go = this.#host.linkTo(cause.by);
    this.#cause.replaceChildren(`${lead} `, go ? button(name, go, { class: 'link' }) : name);
  }
}

function timesOf({ lane, added, started, ended }: Span): string[] {
  const at = `at ${duration(added.time)}`;
  if (lane.isOutside) return [at];
  const waited = started ?? ended;
  return [
    at,
    ...(waited && waited.turn !== added.turn
      ? [`waited ${duration(waited.time - added.time)}`]
      : []),
    ...(started && ended ? [`ran ${duration(ended.time - started.time)}`] : []),
  ];
}

function noteOf({ forgotten, steps, started, ended }: Span): string {
  if (forgotten > 0) return `${forgotten.toLocaleString('en')} of its steps are not kept.`;
  return started && ended && steps.length === 0 ? 'It changed nothing.' : '';
}
