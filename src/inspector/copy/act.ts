import { type Moment, type Span, subjectOf } from '../recording/model.js';
import type { Scene } from './scene.js';
import { list, member, quote, type SourceWriter } from './source-writer.js';

/** Shorter gaps come from the machine, and not from the user. */
const SHORTEST_PAUSE_MS = 5;
/** Keeps a pause clear of the timer that it waits for. */
const MARGIN_MS = 25;

export interface Act {
  readonly lines: readonly string[];
  /** The pauses, added up. */
  readonly ms: number;
}

/** Something that was done to the bloc from outside. */
interface Move {
  readonly at: Moment;
  readonly kind: 'add' | 'cancel' | 'close';
  readonly span: Span;
}

/** The statements that play a scene again, with its events overlapping as they did. */
export function toAct(scene: Scene, now: Moment, writer: SourceWriter): Act {
  const moves = movesOf(scene, now);
  const lines: string[] = [];
  /** The events that were added and not yet awaited, each with its line and its call. */
  const open = new Map<Span, { readonly line: number; readonly call: string }>();
  let names = 0;
  let ms = 0;
  let time = scene.spans[0]?.added.time ?? 0;

  const awaitEnded = (before: Moment): void => {
    for (const [span, { line, call }] of open) {
      if (!span.ended || span.ended.order > before.order) continue;
      open.delete(span);
      if (span.status !== 'done' && span.status !== 'failed') continue;
      time = Math.max(time, span.ended.time);
      if (line === lines.length - 1) lines[line] = `await ${call};`;
      else {
        lines[line] = `const event${++names} = ${call};`;
        lines.push(`await event${names};`);
      }
    }
  };

  const pauseFor = ({ at, kind, span }: Move): void => {
    const overlaps =
      kind !== 'add' || span.metTimer || span.met === 'busy' || span.met === 'delaying';
    const last = Math.max(span.timerTime, lastMomentBefore(scene, at));
    const gap = overlaps ? at.time - time : last - time;
    if (gap < SHORTEST_PAUSE_MS) return;
    const pause = Math.round(overlaps ? gap : gap + MARGIN_MS);
    ms += pause;
    lines.push(`await pause(${pause});`);
  };

  for (const move of moves) {
    const { at, kind, span } = move;
    if (kind === 'add' && scene.selfAdded.has(span)) {
      const call = isPrivate(span) ? privateCallOf(span, writer) : callOf(span, 'add', writer);
      lines.push(`// The bloc seems to do this itself: ${call.replace(/\n\s*/g, ' ')};`);
      continue;
    }
    awaitEnded(at);
    const isQuiet = kind === 'add' && span.met === 'idle' && !span.lane.isOutside;
    if (isQuiet && 'idle' in subjectOf(span).prototype && hasOwnWork(scene, time, at)) {
      lines.push('await bloc.idle();');
      time = lastMomentBefore(scene, at);
    }
    if (!span.lane.isOutside) pauseFor(move);
    time = at.time;
    if (kind === 'close') lines.push('await bloc.close();');
    else if (isPrivate(span)) {
      const does = kind === 'cancel' ? 'cancels' : 'runs';
      lines.push(`// TODO: call the method that ${does} ${privateCallOf(span, writer)}`);
    } else if (kind === 'cancel') lines.push(`cancel(bloc, ${workOf(span, writer)});`);
    else if (span.lane.isOutside) lines.push(...noteOf(span, writer));
    else {
      open.set(span, { line: lines.length, call: callOf(span, 'process', writer) });
      lines.push(`${span.lane.task === undefined ? '' : 'void '}${callOf(span, 'add', writer)};`);
    }
  }
  return { lines: lines.filter((line, at) => !/^cancel/.test(line) || line !== lines[at - 1]), ms };
}

function movesOf({ spans, steps }: Scene, now: Moment): Move[] {
  const moves: Move[] = spans.map((span) => ({ at: span.added, kind: 'add', span }));
  for (const span of spans) {
    const { ended, cause } = span;
    if (ended && cause?.kind === 'cancel' && !cause.by && !isAmidWork(span, spans))
      moves.push({ at: ended, kind: 'cancel', span });
  }
  // Work that was cut short, by a close or by the end of the recording, must be cut short again.
  const cut = spans.find(({ ended, cause }) => !ended || cause?.kind === 'close');
  const last = Math.max(
    ...[...steps.map(({ at }) => at), ...moves.map(({ at }) => at)].map(({ time }) => time),
  );
  if (cut) {
    const end = cut.ended ?? now;
    const time = Math.min(end.time, last + MARGIN_MS);
    moves.push({ at: { ...end, time }, kind: 'close', span: cut });
  }
  return moves.sort((a, b) => a.at.order - b.at.order);
}

/** Whether it ended as another handler went on after an `await`, which will call `cancel` again. */
const isAmidWork = ({ ended }: Span, spans: readonly Span[]): boolean =>
  spans.some(
    ({ started, steps }) =>
      started &&
      started.turn < (ended?.turn ?? 0) &&
      steps.some(({ at }) => at.turn === ended?.turn),
  );

const hasOwnWork = ({ selfAdded }: Scene, from: number, to: Moment): boolean =>
  [...selfAdded].some(({ ended }) => ended && ended.time >= from && ended.order < to.order);

/** The time of the last step or end before this moment. */
function lastMomentBefore({ spans, steps }: Scene, { order }: Moment): number {
  const moments = [...steps.map(({ at }) => at), ...spans.flatMap(({ ended }) => ended ?? [])];
  return moments.reduce((last, at) => (at.order < order ? Math.max(last, at.time) : last), 0);
}

/** No public field holds the task, so a test reaches it only through some method. */
const isPrivate = ({ lane }: Span): boolean => lane.task === '';

function privateCallOf({ lane, event }: Span, writer: SourceWriter): string {
  const name = lane.label === 'task' ? 'a private task' : `the private task ${quote(lane.label)}`;
  return `${name} with (${writer.argumentsOf(event).join(', ').replace(/\n\s*/g, ' ')})`;
}

function callOf({ lane, event }: Span, method: 'add' | 'process', writer: SourceWriter): string {
  if (lane.task === undefined) return `bloc.${method}(${writer.write(event)})`;
  return list(`${member('bloc', lane.task)}(`, writer.argumentsOf(event), ')');
}

function workOf({ lane, event }: Span, writer: SourceWriter): string {
  if (lane.task !== undefined) return member('bloc', lane.task);
  const { type, constructor } = event as { type?: unknown; constructor: { name: string } };
  return type === undefined ? writer.nameOf(constructor.name) : writer.write(type);
}

/** Nothing tells which of a Cubit's plain methods was called, or with what. */
const noteOf = ({ steps: [step] }: Span, writer: SourceWriter): string[] =>
  step && step.kind !== 'ignored'
    ? [`// TODO: call the method that gave the ${step.kind} ${writer.preview(step.value)}`]
    : [];
