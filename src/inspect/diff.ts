import { areAlike, contrast } from './contrast.js';
import { hasParts, labelOf, partsOf } from './parts.js';
import { preview, shorten } from './preview.js';
import type { Redact } from './redact.js';

/** One place where two states differ, as redacted text. A side is missing where it has no value. */
export interface Difference {
  readonly path: string;
  readonly before: string | undefined;
  readonly after: string | undefined;
}

export interface Diff {
  readonly differences: readonly Difference[];
  /** How many more there are. */
  readonly omitted: number;
}

const NONE = {};
const MAX_DEPTH = 100;

/** The first `limit` differences. Parts that both states share are not read. */
export function diff(
  before: unknown,
  after: unknown,
  redact: Redact | undefined,
  limit: number,
): Diff {
  const differences: Difference[] = [];
  let omitted = 0;
  /** The pairs that were compared, so that a cycle or a shared part is walked once. */
  const seen = new Map<object, object>();

  const show = (value: unknown) => (value === NONE ? undefined : preview(value, redact));

  const note = (path: string, a: unknown, b: unknown): void => {
    const isFull = differences.length >= limit;
    if (isFull && !isAlike(a, b)) return void omitted++;
    const sides = a === NONE || b === NONE ? [show(a), show(b)] : contrast(a, b, redact);
    if (!sides) return;
    if (isFull) omitted++;
    else differences.push({ path: shorten(path), before: sides[0], after: sides[1] });
  };

  const walkList = (path: string, a: unknown[], b: unknown[], depth: number): void => {
    // Without the end that they share, one row that is added or removed is one difference.
    let [endA, endB] = [a.length, b.length];
    let start = 0;
    while (start < endA && start < endB && Object.is(a[start], b[start])) start++;
    while (endA > start && endB > start && Object.is(a[endA - 1], b[endB - 1])) {
      endA--;
      endB--;
    }
    for (let at = start; at < endA || at < endB; at++) {
      walk(`${path}[${at}]`, at < endA ? a[at] : NONE, at < endB ? b[at] : NONE, depth);
    }
  };

  const walk = (path: string, a: unknown, b: unknown, depth: number): void => {
    if (Object.is(a, b)) return;
    if (!isAlike(a, b) || !hasParts(a) || !hasParts(b) || depth > MAX_DEPTH)
      return note(path, a, b);
    if (seen.get(a) === b) return;
    seen.set(a, b);
    if (Array.isArray(a)) return walkList(path, a, b as unknown[], depth + 1);
    const [old, next] = [byKey(a, redact), byKey(b, redact)];
    for (const key of new Set([...old.keys(), ...next.keys()])) {
      const [x, y] = [old.has(key) ? old.get(key) : NONE, next.has(key) ? next.get(key) : NONE];
      if (Object.is(x, y)) continue;
      const label = labelOf(a, key, redact);
      walk(
        a instanceof Map ? `${path}[${label}]` : label ? `${path}.${label}` : path,
        x,
        y,
        depth + 1,
      );
    }
  };

  walk('state', before, after, 0);
  return { differences, omitted };
}

const byKey = (owner: object, redact: Redact | undefined): Map<unknown, unknown> =>
  new Map(partsOf(owner, redact).map(({ key, value }) => [key, value]));

const isAlike = (a: unknown, b: unknown): boolean => a !== NONE && b !== NONE && areAlike(a, b);
