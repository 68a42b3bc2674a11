import { type BlocConfig, currentOverrides, withOnly } from '../core/config.js';
import type { Key } from '../core/token.js';

/** Looks up a bloc or repository that is provided further up. */
export type Read = <Value>(key: Key<Value>) => Value;

/** A key to look up, or the instance itself. */
export type BlocRef<Value> = Key<Value> | Value;

/** What is provided at one place in a tree. A scope never changes: a provider makes a new one. */
export interface Scope {
  readonly parent?: Scope;
  readonly key?: unknown;
  readonly provided?: { readonly value: unknown };
  readonly overrides?: BlocConfig | undefined;
}

/** Writes the framework's fix for a lookup of `name` that found no provider. */
export type Fix = (name: string) => string;

export const rootScope: Scope = {};

export function withProvided(
  parent: Scope,
  key: unknown,
  provided: { readonly value: unknown },
): Scope {
  return { parent, key, provided, overrides: parent.overrides };
}

export function withConfig(parent: Scope, config: BlocConfig): Scope {
  const given = Object.entries(config).filter(([, value]) => value !== undefined);
  return { parent, overrides: { ...parent.overrides, ...Object.fromEntries(given) } };
}

export function lookUp<Value>(scope: Scope, key: Key<Value>, fix: Fix): Value {
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    if (at.provided && at.key === key) return at.provided.value as Value;
  }
  throw missingProvider(key, fix);
}

export function missingProvider(key: Key<unknown> | undefined, fix: Fix): Error {
  const name = key?.name ?? 'undefined';
  return new Error(`No provider of ${name} was found. ${fix(name)}`);
}

export function isKey<Value>(ref: BlocRef<Value>): ref is Key<Value> {
  return typeof ref !== 'object' || !ref || 'isToken' in ref;
}

/** Runs a provider's `create` under the overrides of its place in the tree. */
export function build<Value>(
  create: (read: Read) => Value,
  overrides: BlocConfig | undefined,
  read: Read,
): Value {
  const outer = currentOverrides();
  // What `read` creates on the way belongs further up, so these overrides must not reach it.
  return withOnly({ ...outer, ...overrides }, () =>
    create((key) => withOnly(outer, () => read(key))),
  );
}

export function buildIn<Value>(scope: Scope, create: (read: Read) => Value, fix: Fix): Value {
  return build(create, scope.overrides, (key) => lookUp(scope, key, fix));
}
