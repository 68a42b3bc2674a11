import { type DiagramEntry, toMermaid } from '../../inspect/mermaid.js';
import { preview, shorten } from '../../inspect/preview.js';
import { readField, type Redact } from '../../inspect/redact.js';
import { type Moment, type Span, subjectOf } from '../recording/model.js';

/** These spans as a Mermaid sequence diagram, in the order in which things happened. */
export function toDiagram(spans: readonly Span[], redact: Redact | undefined): string {
  const entries: (DiagramEntry & { order: number })[] = [];
  for (const span of spans) {
    const add = ({ order }: Moment, kind: string, text: string): number =>
      entries.push({ order, kind, bloc: subjectOf(span).name, text });
    const event = span.lane.isOutside ? undefined : textOf(span, redact);
    if (event) add(span.added, 'event', event);
    for (const { at, kind, value } of span.steps) add(at, kind, preview(value, redact));
    if (event && span.ended) add(span.ended, span.status, event);
  }
  return toMermaid(entries.sort((a, b) => a.order - b.order));
}

/** An event as it is, and a task as its call. */
function textOf({ lane, event }: Span, redact: Redact | undefined): string {
  if (lane.task === undefined) return preview(event, redact);
  const args = [readField(event as object, 'args', redact)].flat();
  return shorten(`${lane.label}(${args.map((each) => preview(each, redact)).join(', ')})`);
}
