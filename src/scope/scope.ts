import type { BlocConfig } from '../core/config.js';
import { development } from '../core/development.js';
import type { Key } from '../core/token.js';

/** Looks up a bloc or repository that is provided further up. */
export type Read = <Value>(key: Key<Value>) => Value;

/** A key to look up, or the instance itself. */
export type BlocRef<Value> = Key<Value> | Value;

/** What a provider holds. */
export interface Provided<Value = unknown> {
  readonly value: Value;
  /** Puts off the value's end until the returned function is called, if the provider owns it. */
  readonly hold?: (only?: 'repositories') => () => void;
}

/** What is provided at one place in a tree. A scope never changes: a provider makes a new one. */
export interface Scope {
  readonly parent?: Scope | undefined;
  readonly key?: unknown;
  readonly provided?: Provided | undefined;
  /** On a server, settles when the response has ended. */
  readonly until?: PromiseLike<unknown> | undefined;
  readonly overrides?: BlocConfig | undefined;
}

/** Writes the framework's fix for a lookup of `name` that found no provider. */
export type Fix = (name: string) => string;

export const rootScope: Scope = {};

export const withProvided = (parent: Scope, key: unknown, provided: Provided): Scope => ({
  ...parent,
  parent,
  key,
  provided,
});

export function withConfig(parent: Scope, config: BlocConfig): Scope {
  const given = Object.entries(config).filter(([, value]) => value !== undefined);
  return {
    ...parent,
    parent,
    key: undefined,
    provided: undefined,
    overrides: { ...parent.overrides, ...Object.fromEntries(given) },
  };
}

export const find = (scope: Scope | undefined, key: unknown): Provided | undefined =>
  scope && (scope.key === key ? scope.provided : find(scope.parent, key));

/** The provider of `key`. Production bundles leave out the `fix`. */
export const lookUp = <Value>(scope: Scope, key: Key<Value>, fix?: Fix): Provided<Value> => {
  const provided = find(scope, key);
  if (provided) return provided as Provided<Value>;

  if (development && process.env.NODE_ENV !== 'production') {
    fix ??= (name) => `Put the provider of ${name} above the one that reads it.`;
    throw new Error(`No provider of ${key?.name} was found. ${fix(`${key?.name}`)}`);
  }
  throw new Error(`No provider of ${key?.name}`);
};

export const isKey = <Value>(ref: BlocRef<Value>): ref is Key<Value> =>
  typeof ref !== 'object' || !ref || 'isToken' in ref;
