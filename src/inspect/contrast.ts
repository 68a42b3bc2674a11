import { isObject } from '../core/state/equality.js';
import { itemsOf, showItems } from './platform.js';
import { preview } from './preview.js';
import { isUrl, type Redact, redactedUrl } from './redact.js';
import { className } from './snapshot.js';

/** Texts that share more than this are shown from shortly before the place where they part. */
const LONG_START = 60;
const LEAD = 20;
const EXCERPT = 120;

/**
 * Two values as short texts that show where they differ, however far in that is. Undefined for two
 * objects with one meaning, as two dates often are.
 */
export function contrast(
  a: unknown,
  b: unknown,
  redact: Redact | undefined,
): readonly [string, string] | undefined {
  const isAlike = areAlike(a, b);
  const [x, y] = isAlike ? [itemsOf(a as object), itemsOf(b as object)] : [];
  if (x && y) {
    const at = sharedStart(x, y);
    if (at === x.length && at === y.length) return undefined;
    const show = (items: typeof x): string =>
      `${className(a as object)}(${showItems(items, at < 8 ? 0 : at - 1)})`;
    return [show(x), show(y)];
  }
  const [first, second] = [textOf(a, redact), textOf(b, redact)];
  if (first !== undefined && second !== undefined && first !== second) {
    const at = sharedStart(first, second);
    if (at > LONG_START) return [excerpt(first, at - LEAD), excerpt(second, at - LEAD)];
  }
  const shown = [preview(a, redact), preview(b, redact)] as const;
  return isAlike && shown[0] === shown[1] ? undefined : shown;
}

/** Whether both are objects of one class. */
export const areAlike = (a: unknown, b: unknown): boolean =>
  isObject(a) && isObject(b) && Object.getPrototypeOf(a) === Object.getPrototypeOf(b);

function textOf(value: unknown, redact: Redact | undefined): string | undefined {
  if (isUrl(value)) return redactedUrl(value, redact);
  return typeof value === 'string' || value instanceof RegExp ? String(value) : undefined;
}

function sharedStart(a: ArrayLike<unknown>, b: ArrayLike<unknown>): number {
  let at = 0;
  while (at < a.length && at < b.length && Object.is(a[at], b[at])) at++;
  return at;
}

function excerpt(text: string, start: number): string {
  // Without the half of a surrogate pair at either end.
  const part = text.slice(start, start + EXCERPT).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, '');
  return `…${JSON.stringify(part)}${text.length > start + EXCERPT ? '…' : ''}`;
}
