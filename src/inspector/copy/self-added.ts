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
  const own = [kind, ...span.lane.label.split(', ')];
  const others = (subject.kinds ?? []).filter((each) => !own.includes(each));
  return source
    .split(/\bthis\.(?:add|process)\(\s*/)
    .slice(1)
    .some((rest) => mayGive(kindIn(rest.slice(0, REACH)), kind, own, others));
}

/** The code that gives the kind, at the start of `add`'s argument. Empty if it is not there. */
function kindIn(argument: string): string {
  const pattern = argument.startsWith('{')
    ? /^[^)]*?\btype["']?\s*:((?:"[^"]*"|'[^']*'|`[^`]*`|[^,}])*)/
    : /^new\s+([\w$.]+)/;
  return pattern.exec(argument)?.[1] ?? '';
}

/** A constant's value is not in the source, so it may be any kind but one that its name resembles. */
function mayGive(code: string, kind: string, own: string[], others: string[]): boolean {
  const literals = code.match(/"[^"]*"|'[^']*'|`[^`$]*`/g);
  if (literals) return literals.some((literal) => literal.slice(1, -1) === kind);
  const name = lettersOf(/[\w$]*(?=\s*$)/.exec(code)?.[0] ?? '');
  const likeness = (kinds: string[]): number =>
    Math.max(
      0,
      ...kinds.map(lettersOf).map((each) => {
        if (each === name) return 2;
        return name.length > 2 && (each.endsWith(name) || name.endsWith(each)) ? 1 : 0;
      }),
    );
  return likeness(own) >= likeness(others);
}

const lettersOf = (text: string): string => text.toLowerCase().replace(/[\s_$./:[\]-]/g, '');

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
