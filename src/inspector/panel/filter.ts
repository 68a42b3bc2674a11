import { format } from '../../inspect/preview.js';
import type { Redact } from '../../inspect/redact.js';
import { type Json, snapshot } from '../../inspect/snapshot.js';
import { type Span, type Subject, subjectOf } from '../recording/model.js';
import { gistOf, titleOf } from './describe.js';

/** How much of a payload is searched. */
const MAX_VALUES = 2000;
const MAX_TEXT = 20_000;

/** Picks what holds every word of a query. It reads only redacted text, so it cannot find a secret. */
export class Filter {
  query = '';
  readonly #redact: Redact | undefined;
  readonly #gists = new WeakMap<Span, string>();
  readonly #texts = new WeakMap<Span, string>();

  constructor(redact: Redact | undefined) {
    this.#redact = redact;
  }

  get isOn(): boolean {
    return this.query.trim() !== '';
  }

  readonly gistOf = (span: Span): string => {
    const gist = this.#gists.get(span) ?? gistOf(span, this.#redact);
    this.#gists.set(span, gist);
    return gist;
  };

  spans(all: readonly Span[]): readonly Span[] {
    if (!this.isOn) return all;
    return all.filter((span) => {
      const text = this.#texts.get(span) ?? fold(this.#textOf(span));
      this.#texts.set(span, text);
      return this.#fits(`${span.status} ${text}`);
    });
  }

  /** The blocs whose name fits, and those of the events that do. */
  subjects(all: readonly Subject[], spans: readonly Span[]): readonly Subject[] {
    if (!this.isOn) return all;
    const involved = new Set(spans.map(subjectOf));
    return all.filter((subject) => involved.has(subject) || this.#fits(fold(subject.name)));
  }

  #textOf(span: Span): string {
    const { lane, event, steps } = span;
    const payload = lane.isOutside ? steps[0]?.value : event;
    const json = snapshot(payload, { redact: this.#redact, budget: MAX_VALUES });
    const names = [subjectOf(span).name, titleOf(span), lane.isOutside ? lane.label : ''];
    return [...names, this.gistOf(span), format(json), wordsOf(json)].join(' ').slice(0, MAX_TEXT);
  }

  #fits(folded: string): boolean {
    return fold(this.query)
      .split(/\s+/)
      .every((word) => folded.includes(word));
  }
}

function wordsOf(json: Json): string {
  if (json === null || typeof json !== 'object') return String(json).slice(0, MAX_TEXT);
  if (Array.isArray(json)) return json.map(wordsOf).join(' ');
  return Object.entries(json)
    .map(([key, value]) => `${key} ${wordsOf(value)}`)
    .join(' ');
}

const fold = (text: string): string => text.normalize('NFKC').toLowerCase();
