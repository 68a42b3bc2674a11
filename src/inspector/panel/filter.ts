import { preview } from '../../inspect/preview.js';
import type { Redact } from '../../inspect/redact.js';
import { type Span, type Subject, subjectOf } from '../recording/model.js';
import { gistOf, titleOf } from './describe.js';

/** Picks what holds every word of a query. It reads only redacted text, so it cannot find a secret. */
export class Filter {
  query = '';
  readonly #redact: Redact | undefined;
  readonly #gists = new WeakMap<Span, string>();
  readonly #payloads = new WeakMap<Span, string>();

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
      const payload =
        this.#payloads.get(span) ?? (span.lane.isOutside ? '' : preview(span.event, this.#redact));
      this.#payloads.set(span, payload);
      const { lane, status } = span;
      return this.#fits(
        [
          subjectOf(span).name,
          titleOf(span),
          status,
          this.gistOf(span),
          payload,
          lane.isOutside ? lane.label : '',
        ].join(' '),
      );
    });
  }

  /** The blocs whose name fits, and those of the events that do. */
  subjects(all: readonly Subject[], spans: readonly Span[]): readonly Subject[] {
    if (!this.isOn) return all;
    const involved = new Set(spans.map(subjectOf));
    return all.filter((subject) => involved.has(subject) || this.#fits(subject.name));
  }

  #fits(text: string): boolean {
    const lower = fold(text);
    return fold(this.query)
      .split(/\s+/)
      .every((word) => lower.includes(word));
  }
}

const fold = (text: string): string => text.normalize('NFKC').toLowerCase();
