import { kindOf } from '../../inspect/event-kind.js';
import { type Span, type Subject, subjectOf } from '../recording/model.js';

/** How far after `this.add(` the event's kind is looked for. */
const REACH = 120;

/**
 * Whether the bloc seems to have added this event itself, and so will add it again in a test. No hook
 * says so. It is taken to be the case if the event came while the constructor or a handler ran, and
 * the class has a call that fits.
 */
export function isSelfAdded(span: Span): boolean {
  const subject = subjectOf(span);
  const { task, isOutside } = span.lane;
  if (isOutside || !(span.isNested || span.added.turn === subject.created.turn)) return false;
  const source = sourceOf(subject);
  if (task !== undefined) return task === '' || source.includes(`this.${task}(`);
  const kind = kindOf(span.event);
  return source
    .split(/\bthis\.(?:add|process)\(\s*/)
    .slice(1)
    .map((rest) => rest.slice(0, REACH).split(')')[0] ?? '')
    .some(
      (given) =>
        given.split(/[^\w$./:-]+/).includes(kind) ||
        given.includes(`"${kind}"`) ||
        given.includes(`'${kind}'`) ||
        !/^(\{|new\b)/.test(given),
    );
}

function sourceOf({ prototype }: Subject): string {
  let source = '';
  for (
    let link: object | null = prototype;
    link;
    link = Object.getPrototypeOf(link) as object | null
  ) {
    // The library's own classes begin here.
    if (Object.hasOwn(link, 'process') || Object.hasOwn(link, 'subscribe')) break;
    source += String(link.constructor);
  }
  return source;
}
