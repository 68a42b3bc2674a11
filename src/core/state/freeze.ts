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
    if (value instanceof Equatable) seen.add(value);
    else if (!(Array.isArray(value) || isPlain(value)) || !tryFreeze(value)) continue;
    // Descriptors, so that no getter runs.
    for (const key of Object.keys(value)) {
      pending.push(Object.getOwnPropertyDescriptor(value, key)?.value);
    }
  }
}

/** Leaves a proxy that refuses, as Svelte's `$state` does, untouched and not half frozen. */
function tryFreeze(value: object): boolean {
  try {
    const [key] = Reflect.ownKeys(value);
    if (key !== undefined) Object.defineProperty(value, key, { configurable: false });
    return !!Object.freeze(value);
  } catch {
    return false;
  }
}
