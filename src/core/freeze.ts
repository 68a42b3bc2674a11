import { isObject, isPlain } from './equality.js';
import { Equatable } from './equatable.js';

/**
 * Freezes the plain objects and arrays in a state, also those inside an `Equatable`. Other class
 * instances may own mutable data, so they are left alone. Frozen parts are not walked again.
 */
export function freeze(state: unknown): void {
  const pending = [state];
  const seen = new Set<object>();
  while (pending.length > 0) {
    const value = pending.pop();
    if (!isObject(value) || Object.isFrozen(value) || seen.has(value)) continue;
    // A React element is mutated by React itself, and a Vue proxy by its owner.
    if ('$$typeof' in value || value.__v_raw) continue;
    if (Array.isArray(value) || isPlain(value)) Object.freeze(value);
    else if (value instanceof Equatable) seen.add(value);
    else continue;
    // Descriptors, so that no getter runs.
    for (const key of Object.keys(value)) {
      pending.push(Object.getOwnPropertyDescriptor(value, key)?.value);
    }
  }
}
