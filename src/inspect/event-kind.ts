import { isObject } from '../core/state/equality.js';
import { className } from './snapshot.js';

/** The name of what `on` was given: a tag or a class. */
export const nameOfKind = (kind: unknown): string =>
  typeof kind === 'function' ? kind.name : String(kind);

/** An event's `type`, or else the name of its class. */
export function kindOf(event: unknown): string {
  if (!isObject(event)) return typeof event;
  return /^(string|number|symbol)$/.test(typeof event.type) ? String(event.type) : className(event);
}
