import { type DiagramEntry, toMermaid } from '../../inspect/mermaid.js';
import { preview } from '../../inspect/preview.js';
import type { Redact } from '../../inspect/redact.js';
import { type Moment, type Span, subjectOf } from '../recording/model.js';

/** These spans as a Mermaid sequence diagram, in the order in which things happened. */
export function toDiagram(spans: readonly Span[], redact: Redact | undefined): string {
  const entries: (DiagramEntry & { order: number })[] = [];
  for (const span of spans) {
    const add = ({ order }: Moment, kind: string, value: unknown): number =>
      entries.push({ order, kind, bloc: subjectOf(span).name, text: preview(value, redact) });
    if (!span.lane.isOutside) add(span.added, 'event', span.event);
    for (const { at, kind, value } of span.steps) add(at, kind, value);
    if (!span.lane.isOutside && span.ended) add(span.ended, span.status, span.event);
  }
  return toMermaid(entries.sort((a, b) => a.order - b.order));
}
