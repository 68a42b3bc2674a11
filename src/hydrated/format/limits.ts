import { isObject } from '../../core/state/equality.js';
import { HydrationError } from '../error.js';

export const MAX_LENGTH = 50_000_000;
export const MAX_DEPTH = 500;

export const tooLarge = (key: string, cause?: string): HydrationError =>
  new HydrationError(key, 'limit', `it is over ${MAX_LENGTH} characters.`, cause);

export const tooDeep = (key: string): HydrationError =>
  new HydrationError(key, 'limit', `it is nested over ${MAX_DEPTH} levels deep.`);

/** Whether a parsed object or array has no more than `levels` levels. */
export function isShallow(value: Record<string, unknown>, levels: number): boolean {
  if (levels === 0) return false;
  if (Array.isArray(value)) {
    for (const member of value)
      if (isObject(member) && !isShallow(member, levels - 1)) return false;
    return true;
  }
  for (const name in value) {
    const member = value[name];
    if (isObject(member) && !isShallow(member, levels - 1)) return false;
  }
  return true;
}
