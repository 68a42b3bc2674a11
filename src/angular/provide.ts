import { inject, Injector, type Provider, runInInjectionContext, untracked } from '@angular/core';
import type { BlocConfig } from '../core/config.js';
import type { Key } from '../core/token.js';
import {
  checkRecipe,
  providedBy,
  type ProvideRepositoryOptions,
  type Recipe,
} from '../scope/provider.js';
import type { Providable } from '../scope/provision.js';
import { withConfig } from '../scope/scope.js';
import { blocEnding, type Ending, repositoryEnding } from '../scope/teardown.js';
import { injectHost } from './host.js';
import { type Entry, makeOwner, OWNER } from './owner.js';
import { countWork } from './pending-tasks.js';
import { OVERRIDES, tokenOf } from './tokens.js';

/**
 * A provider for a component, a route or the app. A created bloc is made on first use, in an
 * injection context, and closed with that injector. One given as `{ value }` is never closed.
 * Angular keeps a route's injector until the app ends, so prefer the route's component.
 */
export function provideBloc<Bloc extends Providable>(
  key: Key<Bloc>,
  recipe: Recipe<NoInfer<Bloc>>,
): Provider {
  return provide<Bloc>(key, recipe, blocEnding);
}

/** A provider for a repository, or any other value. */
export function provideRepository<Value>(
  key: Key<Value>,
  recipe: Recipe<NoInfer<Value>>,
  options?: Pick<ProvideRepositoryOptions<NoInfer<Value>>, 'dispose'>,
): Provider {
  return provide(key, recipe, repositoryEnding(options?.dispose));
}

/** Overrides the observer, transformer or storage for the blocs provided here and below. */
export function provideBlocOverrides(config: BlocConfig): Provider {
  const useFactory = (): BlocConfig | undefined => {
    const overrides = inject(OVERRIDES, { optional: true, skipSelf: true }) ?? undefined;
    return withConfig({ overrides }, config).overrides;
  };
  return { provide: OVERRIDES, useFactory };
}

function provide<Value>(key: Key<Value>, recipe: Recipe<Value>, ending: Ending<Value>): Provider {
  checkRecipe(key, recipe);
  const isBloc = !ending.isRepository;
  const make = (): Value => {
    const entry: Entry = { key, isBloc };
    const provided = providedBy(injectHost(entry), inContext(recipe), ending);
    const first = provided.value;
    inject(OWNER).entries.push(Object.assign(entry, { provided, first }));
    if (isBloc) countWork(provided.changing ?? (first as object));
    return first;
  };
  return [
    { provide: OWNER, useFactory: makeOwner },
    // Untracked, because the first use may be inside a `computed` or a template.
    { provide: tokenOf(key), useFactory: () => untracked(make) },
  ];
}

/** Lets `create` use `inject` also when it runs again, long after Angular has called for it. */
function inContext<Value>(recipe: Recipe<Value>): Recipe<Value> {
  if (typeof recipe !== 'function') return recipe;
  const injector = inject(Injector);
  let runs = 0;
  return (read) => (runs++ ? runInInjectionContext(injector, () => recipe(read)) : recipe(read));
}
