import type { BlocObserver } from '../core/observer.js';
import { checkRedact, type Redact } from '../inspect/redact.js';
import { dock } from './panel/dock.js';
import { observe } from './recording/observe.js';
import { Recording } from './recording/recording.js';

/** The settings of `inspector`. */
export interface InspectorOptions {
  /** Fields to hide in all that the panel shows, finds and copies. */
  readonly redact?: Redact | undefined;
  /** How many of the latest events, states, effects and errors are kept, together. Default: 500. */
  readonly limit?: number | undefined;
  /** Whether the panel starts unfolded. Default: `false`. */
  readonly open?: boolean | undefined;
}

/**
 * An observer that adds a panel to the page, with the open blocs, their states and a timeline of
 * their events. Without a DOM it does nothing. A later call replaces the panel.
 *
 * @example
 * ```ts
 * configure({ observer: inspector({ redact: ['password'] }) });
 * ```
 */
export function inspector({
  redact,
  limit = 500,
  open = false,
}: InspectorOptions = {}): BlocObserver {
  checkRedact('inspector', redact);
  if (!Number.isInteger(limit) || limit < 1) {
    throw new RangeError(`inspector: the limit is ${limit}. Pass a whole number from 1.`);
  }
  if (typeof document === 'undefined' || typeof ShadowRoot === 'undefined') return {};
  const recording = new Recording(limit);
  dock(recording, redact, open);
  return observe(recording);
}
