import { isObject } from '../core/state/equality.js';

/** The built-ins whose constructor copies one of its kind, and those that hold only fields. */
const COPIED = /^(Map|Set|Date|RegExp|(Big)?(Int|Uint|Float)\d+(Clamped)?Array)$/;
const FILLED = /^(Object|Array|(Eval|Range|Reference|Syntax|Type|URI)?Error)$/;

type BuiltIn = new (source?: unknown) => object;

/** This realm's class for a built-in of another realm. */
function localClassOf(value: unknown): [name: string, type: BuiltIn] | undefined {
  if (!isObject(value) || (value as unknown) instanceof Object) return undefined;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (!prototype || !Object.hasOwn(prototype, 'constructor')) return undefined;
  const { name } = prototype.constructor;
  if (!COPIED.test(name) && !FILLED.test(name)) return undefined;
  const type = Reflect.get(globalThis, name) as BuiltIn | undefined;
  return type && type !== prototype.constructor ? [name, type] : undefined;
}

export const isForeign = (value: unknown): boolean => !!localClassOf(value);

/**
 * A built-in of another realm as a shallow copy in this one, and any other value as it is. Under Jest,
 * what `Response.json()` and `structuredClone` give is foreign, and so not strictly equal to a literal.
 */
export function localize<Value>(value: Value): Value {
  const [name, type] = localClassOf(value) ?? [];
  if (!name || !type) return value;
  const copy = COPIED.test(name) ? new type(value) : new type();
  if (ArrayBuffer.isView(copy)) return copy as Value;
  return Object.defineProperties(copy, Object.getOwnPropertyDescriptors(value)) as Value;
}
