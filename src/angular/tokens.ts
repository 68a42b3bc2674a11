import { InjectionToken, type Injector, type ProviderToken } from '@angular/core';
import type { BlocConfig } from '../core/config.js';
import type { Key } from '../core/token.js';
import { checkAngular } from '../peers/angular.js';
import { lookUp, rootScope } from '../scope/scope.js';

checkAngular();

export const OVERRIDES = /* @__PURE__ */ new InjectionToken<BlocConfig>('blocwork overrides');

const tokens = /* @__PURE__ */ new WeakMap<object, InjectionToken<unknown>>();

/** A class is its own Angular token, so plain `inject(X)` finds a bloc too. */
export function tokenOf<Value>(key: Key<Value>): ProviderToken<Value> {
  if (typeof key === 'function') return key;
  const token = tokens.get(key) ?? new InjectionToken(key.name);
  tokens.set(key, token);
  return token;
}

const MISSING = {};

export function lookUpIn<Value>(injector: Injector, key: Key<Value>): Value {
  const value = key ? injector.get<unknown>(tokenOf(key), MISSING) : MISSING;
  if (value !== MISSING) return value as Value;
  // It throws, in the words of all bindings.
  return lookUp(
    rootScope,
    key,
    (name) =>
      `Add provideBloc(${name}, () => new ${name}()), or provideRepository, to the providers of this component, one above it, a route or the app.`,
  ).value;
}
