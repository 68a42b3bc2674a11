import { DestroyRef, inject, Injector, type Provider, untracked } from '@angular/core';
import type { BlocConfig } from '../core/config.js';
import type { Key } from '../core/token.js';
import { checkRecipe, type ProvideRepositoryOptions, type Recipe } from '../scope/provider.js';
import { closeBloc, type Providable } from '../scope/provision.js';
import { build, withConfig } from '../scope/scope.js';
import { holdServerWhileBusy } from './pending-tasks.js';
import { lookUpIn, OVERRIDES, tokenOf } from './tokens.js';

/**
 * A provider for a component, a route or the app. A created bloc is made on first use, in an
 * injection context, and closed with that injector. One given as `{ value }` is never closed.
 */
export function provideBloc<Bloc extends Providable>(
  key: Key<Bloc>,
  recipe: Recipe<NoInfer<Bloc>>,
): Provider {
  return provide(key, recipe, closeBloc, (bloc) =>
    inject(DestroyRef).onDestroy(holdServerWhileBusy(bloc)),
  );
}

/** A provider for a repository, or any other value. */
export function provideRepository<Value>(
  key: Key<Value>,
  recipe: Recipe<NoInfer<Value>>,
  options?: Pick<ProvideRepositoryOptions<NoInfer<Value>>, 'dispose'>,
): Provider {
  return provide(key, recipe, options?.dispose);
}

/** Overrides the observer, transformer or storage for the blocs provided here and below. */
export function provideBlocOverrides(config: BlocConfig): Provider {
  const useFactory = (): BlocConfig | undefined => {
    const overrides = inject(OVERRIDES, { optional: true, skipSelf: true }) ?? undefined;
    return withConfig({ overrides }, config).overrides;
  };
  return { provide: OVERRIDES, useFactory };
}

function provide<Value>(
  key: Key<Value>,
  recipe: Recipe<Value>,
  dispose: ((value: Value) => void) | undefined,
  ready?: (value: Value) => void,
): Provider {
  checkRecipe(key, recipe);
  const make = (): Value => {
    if (typeof recipe !== 'function') return recipe.value;
    const injector = inject(Injector);
    const overrides = inject(OVERRIDES, { optional: true }) ?? undefined;
    const value = build(recipe, overrides, (other) => lookUpIn(injector, other));
    if (dispose) inject(DestroyRef).onDestroy(() => dispose(value));
    return value;
  };
  // Untracked, because the first use may be inside a `computed` or a template.
  const useFactory = (): Value =>
    untracked(() => {
      const value = make();
      ready?.(value);
      return value;
    });
  return { provide: tokenOf(key), useFactory };
}
