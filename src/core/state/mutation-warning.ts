import { isObject } from './equality.js';

type Method = (...args: unknown[]) => unknown;

const MUTATORS: Record<string, RegExp> = {
  Set: /^(add|delete|clear)$/,
  Map: /^(set|delete|clear|getOrInsert\w*)$/,
  Date: /^set/,
};

const watched = /* @__PURE__ */ new WeakSet<object>();
const warned = /* @__PURE__ */ new WeakSet<object>();
/** For each built-in prototype, the methods that stand in for its mutators. */
const standIns = /* @__PURE__ */ new WeakMap<object, PropertyDescriptorMap>();

/**
 * Freezing does not reach what a Set, Map or Date holds. So each gets hidden methods of its own that
 * warn once and then do the work. Subclasses and proxies, which may be reactive, are left alone.
 */
export function warnOfMutation(root: object): void {
  const pending: unknown[] = [root];
  for (const value of pending) {
    if (!isObject(value) || watched.has(value) || value.__v_raw) continue;
    const prototype = Object.getPrototypeOf(value) as Record<string, Method> | null;
    const name = Object.prototype.toString.call(value).slice(8, -1);
    const mutators = MUTATORS[name];
    if (!mutators || prototype?.constructor.name !== name || !Object.isExtensible(value)) continue;
    watched.add(value);
    if (!standIns.has(prototype)) standIns.set(prototype, standInsFor(prototype, name, mutators));
    Object.defineProperties(value, standIns.get(prototype) as PropertyDescriptorMap);
    if (name === 'Map') (value as unknown as Map<unknown, unknown>).forEach((v) => pending.push(v));
  }
}

function standInsFor(
  prototype: Record<string, Method>,
  name: string,
  mutators: RegExp,
): PropertyDescriptorMap {
  const describe = (method: string): PropertyDescriptor => ({
    configurable: true,
    writable: true,
    value(this: object, ...args: unknown[]): unknown {
      if (!warned.has(this)) {
        warned.add(this);
        console.warn(
          `${method}() changed a ${name} that is part of a bloc's state, so no listener or view ` +
            `will notice. Change a copy and emit that: const next = new ${name}(old); next.${method}(…).`,
        );
      }
      return prototype[method]?.apply(this, args);
    },
  });
  const methods = Object.getOwnPropertyNames(prototype).filter((key) => mutators.test(key));
  return Object.fromEntries(methods.map((method) => [method, describe(method)]));
}
