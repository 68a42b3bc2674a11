import { isReactive, isRef } from 'vue';
import type { BlocConfig } from '../core/config.js';
import type { Key } from '../core/token.js';
import {
  type ProvideBlocOptions,
  provideOwnBloc,
  type ProvideRepositoryOptions,
  provideValue,
  type Recipe,
} from '../scope/provider.js';
import type { Providable } from '../scope/provision.js';
import { withConfig } from '../scope/scope.js';
import { host } from './host.js';

/**
 * Makes a bloc available to this component and those below. A created bloc is made on first use and
 * closed with the component. One given as `{ value }`, or as a ref, is never closed.
 */
export function provideBloc<Bloc extends Providable>(
  key: Key<Bloc>,
  recipe: Recipe<NoInfer<Bloc>>,
  options?: ProvideBlocOptions<NoInfer<Bloc>>,
): void {
  provideOwnBloc(host, key, followed(recipe), options);
}

/** Makes a repository, or any other value, available to this component and those below. */
export function provideRepository<Value>(
  key: Key<Value>,
  recipe: Recipe<NoInfer<Value>>,
  options?: ProvideRepositoryOptions<NoInfer<Value>>,
): void {
  provideValue(host, key, followed(recipe), options);
}

/** Overrides the observer, transformer or storage for the blocs provided after this call and below. */
export function provideBlocOverrides(config: BlocConfig): void {
  host.extend(withConfig(host.scope(), config));
}

/** A ref is a `{ value }` too, and one that may change. */
function followed<Value>(recipe: Recipe<Value>): Recipe<Value> {
  if (!isRef(recipe) && !(isReactive(recipe) && 'value' in recipe)) return recipe;
  return {
    get value() {
      return recipe.value as Value;
    },
  };
}
