import { isEqual } from '../../core/state/equality.js';
import { type Moment, type Span, type Step, subjectOf } from '../recording/model.js';
import { CopyError } from './copy-error.js';
import { isSelfAdded } from './self-added.js';

/** A part of the recording that has no gap, and so can be played again. */
export interface Scene {
  readonly spans: readonly Span[];
  readonly selfAdded: ReadonlySet<Span>;
  /** What a test sees of them: not what the constructor did. */
  readonly steps: readonly Step[];
  /** The state to start from. The constructor's own events start from the bloc's own. */
  readonly seed: { readonly state: unknown } | undefined;
}

/** The scene of one bloc that `chosen` is in. */
export function sceneAround(chosen: Span, all: readonly Span[]): Scene {
  const subject = subjectOf(chosen);
  const stretch = all.filter(
    (span) => subjectOf(span) === subject && span.stretch === chosen.stretch,
  );
  const selfAdded = new Set(stretch.filter(isSelfAdded));
  const isBuilding = ({ turn }: Moment): boolean => turn === subject.created.turn;
  const canStart = (span: Span): boolean =>
    span.forgotten === 0 &&
    !span.metTimer &&
    (span.met === 'idle' || span.met === 'following') &&
    (!selfAdded.has(span) || isBuilding(span.added));
  // What came before the first event, such as a restored state, goes into the seed.
  const hasEvents = stretch.some(({ lane }) => !lane.isOutside);
  const start = stretch.findIndex((span) => canStart(span) && !(hasEvents && span.lane.isOutside));
  if (start < 0) {
    throw new CopyError(
      'The recording begins in the middle of this bloc’s work. Clear, and record it again.',
    );
  }
  const spans = stretch.slice(start);
  const first = spans.find((span) => !selfAdded.has(span))?.added.order ?? Infinity;
  const steps = spans
    .flatMap((span) => span.steps)
    .sort((a, b) => a.at.order - b.at.order)
    // A test hears errors and effects from the start, and states only once the bloc is built.
    .filter(({ kind, at }) => kind !== 'state' || at.order >= first || !isBuilding(at));
  const change = steps.find((step) => step.kind === 'state');
  if (!change || selfAdded.has(spans[0] as Span))
    return { spans, selfAdded, steps, seed: undefined };
  // Only a bloc's first emit can repeat the state, and after a seed it is no longer the first.
  const repeats = isEqual(change.before, change.value);
  return {
    spans,
    selfAdded,
    steps: steps.filter((step) => step !== change || !repeats),
    seed: { state: change.before },
  };
}
