import { type Lane, type Moment, type Span, type Subject, subjectOf } from '../recording/model.js';

/** The least width of an event, which is also the least for a finger. */
const MARK = 24;
const GAP = 3;
const LONGEST_STEP = 96;
const TICK_SPACING = 110;
const MAX_ROWS = 8;
const MARGIN = 8;

export interface Place {
  readonly left: number;
  /** Where the waiting ends and the running begins. */
  readonly start: number;
  readonly right: number;
  readonly row: number;
  /** Where it emitted. */
  readonly emits: readonly number[];
}

export interface Layout {
  readonly width: number;
  readonly ticks: readonly { readonly x: number; readonly time: number }[];
  readonly places: ReadonlyMap<Span, Place>;
  readonly groups: ReadonlyMap<Subject, ReadonlyMap<Lane, { spans: Span[]; rows: number[] }>>;
}

/**
 * Places spans on a time axis that keeps their order and shrinks long gaps, so that a millisecond and
 * a minute fit on one screen. Spans of one lane that overlap get a row each.
 */
export function layOut(spans: readonly Span[]): Layout {
  const { xOf, ticks, end } = axisOf(spans);
  const places = new Map<Span, Place>();
  const groups = new Map<Subject, Map<Lane, { spans: Span[]; rows: number[] }>>();
  const byAge = (a: Span, b: Span): number =>
    subjectOf(a).created.order - subjectOf(b).created.order;
  for (const span of [...spans].sort(byAge)) {
    const lanes = groups.get(subjectOf(span)) ?? new Map<Lane, { spans: Span[]; rows: number[] }>();
    const lane = lanes.get(span.lane) ?? { spans: [], rows: [] };
    groups.set(subjectOf(span), lanes.set(span.lane, lane));
    const left = xOf(span.added);
    const right = Math.max(span.ended ? xOf(span.ended) : end, left + MARK);
    const start = span.started ? Math.min(xOf(span.started), right - MARK) : right - MARK;
    const row = rowFor(lane.rows, left);
    lane.rows[row] = right;
    lane.spans.push(span);
    const emits = span.steps.filter(({ kind }) => kind === 'state').map(({ at }) => xOf(at));
    places.set(span, { left, start, right, row, emits });
  }
  return { width: end + MARGIN, ticks, places, groups };
}

function rowFor(ends: readonly number[], left: number): number {
  const free = ends.findIndex((end) => end <= left);
  if (free >= 0) return free;
  return ends.length < MAX_ROWS ? ends.length : ends.indexOf(Math.min(...ends));
}

function axisOf(spans: readonly Span[]) {
  const moments = new Set<Moment>();
  const beginnings = new Map(spans.map((span) => [span.added, span]));
  for (const { added, started, ended, steps } of spans) {
    for (const moment of [added, started, ended, ...steps.map(({ at }) => at)])
      if (moment) moments.add(moment);
  }
  const xs = new Map<Moment, number>();
  const ticks: { x: number; time: number }[] = [];
  let x = MARGIN;
  /** The next event begins no earlier, so that those which take no time stand side by side. */
  let free = x;
  let previous: Moment | undefined;
  for (const moment of [...moments].sort((a, b) => a.order - b.order)) {
    if (previous && previous.turn !== moment.turn)
      x += Math.min(Math.sqrt(moment.time - previous.time) * 4, LONGEST_STEP);
    if (beginnings.has(moment)) {
      x = Math.max(x, free);
      free = x + MARK + GAP;
    }
    xs.set(moment, (x = Math.round(x)));
    if (x - (ticks[ticks.length - 1]?.x ?? -Infinity) >= TICK_SPACING)
      ticks.push({ x, time: moment.time });
    previous = moment;
  }
  const hasOpen = spans.some(({ ended }) => !ended);
  const end = Math.max(x, free) + (hasOpen ? 2 * MARK : 0);
  return { xOf: (moment: Moment): number => xs.get(moment) ?? 0, ticks, end };
}
