import { isObject, isPlain } from './equality.js';
import { Equatable } from './equatable.js';
import { warnOfMutation } from './mutation-warning.js';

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
    if (belongsToFramework(value)) continue;
    if (value instanceof Equatable) seen.add(value);
    else if (!Array.isArray(value) && !isPlain(value)) {
      warnOfMutation(value);
      continue;
    } else if (!tryFreeze(value)) continue;
    for (const key of Object.keys(value)) pending.push(fieldOf(value, key));
  }
}

/** By descriptor, so that no getter runs. */
const fieldOf = (value: object, key: string): unknown =>
  Object.getOwnPropertyDescriptor(value, key)?.value;

/** React writes to its elements, and Vue to its proxies, vnodes, components and `markRaw` objects. */
function belongsToFramework(value: Record<PropertyKey, unknown>): boolean {
  const template = fieldOf(value, 'template');
  return (
    '$$typeof' in value ||
    !!value.__v_raw ||
    ['__v_isVNode', '__v_skip', '__name', '__file'].some((key) => fieldOf(value, key)) ||
    ['render', 'setup', 'data'].some((key) => typeof fieldOf(value, key) === 'function') ||
    (typeof template === 'string' && /^\s*[<#]|\{\{/.test(template))
  );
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
