import { isObject } from '../../core/state/equality.js';
import { kindOf } from '../../inspect/event-kind.js';
import { partsOf } from '../../inspect/parts.js';
import { preview, shorten } from '../../inspect/preview.js';
import { readField, type Redact, REDACTED } from '../../inspect/redact.js';
import type { Cause, Span, Status } from '../recording/model.js';

/** Each status has a sign, so that colour is never the only thing to tell them apart. */
export const SIGNS: Readonly<Record<Status, string>> = {
  waiting: '…',
  running: '▸',
  done: '✓',
  dropped: '○',
  cancelled: '×',
  failed: '!',
};

export function duration(ms: number): string {
  if (ms < 1000) return `${ms < 10 ? ms.toFixed(1) : Math.round(ms)} ms`;
  if (ms < 120_000) return `${(ms / 1000).toFixed(ms < 10_000 ? 2 : 1)} s`;
  return `${Math.floor(ms / 60_000)} min ${Math.floor((ms % 60_000) / 1000)} s`;
}

export function titleOf({ lane, event, steps }: Span): string {
  if (lane.isOutside) return steps[0]?.kind === 'state' ? 'emit' : (steps[0]?.kind ?? 'emit');
  return lane.task === undefined ? kindOf(event) : lane.label;
}

/** The values that an event carries, in a few words. */
export function gistOf({ lane, event, steps }: Span, redact: Redact | undefined): string {
  const show = (value: unknown): string => (value === REDACTED ? value : preview(value, redact));
  if (lane.isOutside) return steps[0] ? show(steps[0].value) : '';
  if (!isObject(event)) return '';
  const args = lane.task === undefined ? undefined : readField(event, 'args', redact);
  const values = Array.isArray(args)
    ? args.slice(0, 5)
    : partsOf(event, redact, 6).flatMap(({ key, value }) => (key === 'type' ? [] : [value]));
  return shorten(values.map(show).join(', '));
}

/** Why an event ended early: the words before the event that did it, and those for when it is unknown. */
export const CAUSES: Readonly<Record<Cause['kind'], readonly [withEvent: string, alone: string]>> =
  {
    close: ['', 'The bloc was closed.'],
    cancel: ['By a call to cancel() in the handler of', 'By a call to cancel().'],
    cancelOn: ['Through cancelOn, by', 'Through cancelOn.'],
    when: ['', 'Its when option refused it.'],
    replaced: [
      'Its transformer replaced it with',
      'Its transformer replaced it with a newer event.',
    ],
    refused: ['Its transformer was busy with', 'Its transformer refused it.'],
    transformer: ['', 'By its transformer.'],
  };
