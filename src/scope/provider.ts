import { handovers } from '../core/state/handovers.js';
import { guard, reportRejection } from '../core/state/report.js';
import type { Key } from '../core/token.js';
import { behind, Changing, type Target } from './changing.js';
import type { Host } from './host.js';
import { Owned, type Renewable } from './owned.js';
import type { Providable } from './provision.js';
import { type BlocRef, isKey, type Read, type Scope, withProvided } from './scope.js';
import { blocEnding, type Ending, repositoryEnding } from './teardown.js';

/**
 * A function that creates the value, which the provider then owns, or `{ value }`, which it does
 * not. If `value` is a getter that reads something reactive, it is followed.
 */
export type Recipe<Value> = ((read: Read) => Value) | { readonly value: Value };

/** How a bloc is provided. */
export interface ProvideBlocOptions<Bloc> {
  /** `false` creates the bloc at once, even if nothing reads it. */
  readonly lazy?: boolean | undefined;
  /** Runs once for each bloc, when the provider is mounted and the listeners below are attached. */
  readonly onMount?: ((bloc: Bloc) => unknown) | undefined;
}

/** How a repository is provided. */
export interface ProvideRepositoryOptions<Value> {
  /** `false` creates the repository at once, even if nothing reads it. */
  readonly lazy?: boolean | undefined;
  /**
   * Ends a created repository when its provider does, after the blocs below it. Those above wait
   * for a promise that it returns. A family is closed by default.
   */
  readonly dispose?: ((value: Value) => void) | undefined;
}

/** A host that can replace its scope, for the rest of the component and for its children. */
export interface ProvidingHost extends Host {
  extend(scope: Scope): void;
}

export function checkRecipe(key: Key<unknown>, recipe: unknown): void {
  if (typeof recipe !== 'function' && !(recipe && Object.hasOwn(recipe, 'value'))) {
    throw new TypeError(
      `Provide ${key.name} with a function, () => new ${key.name}(), or with { value }.`,
    );
  }
}

/** What a provider holds for this recipe, for as long as the host's component lives. */
export function providedBy<Value>(
  host: Host,
  recipe: Recipe<Value>,
  ending: Ending<Value>,
): Renewable<Value> {
  if (typeof recipe === 'function') return new Owned(host, recipe, ending, true);
  if (!Object.getOwnPropertyDescriptor(recipe, 'value')?.get) return recipe;
  const changing = changingIn(host, () => recipe.value);
  return {
    changing,
    get value() {
      return changing.value;
    },
  };
}

/** Follows something reactive until the host's component ends. */
export function changingIn<Value>(host: Host, read: () => Value): Changing<Value> {
  const changing = new Changing(host.reactivity, read);
  host.onDestroy(() => (changing.stop(), () => {}));
  return changing;
}

export function createBloc<Bloc extends Providable>(
  host: Host,
  create: (read: Read) => Bloc,
): Bloc {
  const owned = new Owned<Bloc>(host, create, blocEnding, false);
  const { value } = owned;
  host.enclose?.(owned);
  return value;
}

export function provideValue<Value>(
  host: ProvidingHost,
  key: Key<Value>,
  recipe: Recipe<Value>,
  { lazy, onMount, dispose }: ProvideRepositoryOptions<Value> & ProvideBlocOptions<Value> = {},
  ending = repositoryEnding(dispose),
): void {
  checkRecipe(key, recipe);
  const provided = providedBy(host, recipe, ending);
  host.extend(withProvided(host.scope(), key, provided));
  if (lazy === false) void provided.value;
  if (!onMount) return;
  const start = (value: Value): unknown =>
    handovers
      .get(value as object)?.()
      ?.then(() => (value as { isClosed?: boolean }).isClosed || onMount(value)) ?? onMount(value);
  const startNow = (value: Value): void => void reportRejection(value as object, start(value));
  host.onMount(() => {
    const { value } = provided;
    if (!provided.changing) return startNow(value);
    let isFirst = true;
    // A successor starts a moment later, when the listeners have moved to it.
    provided.changing.follow((next) => {
      if (isFirst) startNow(next);
      else void Promise.resolve().then(() => guard(next as object, () => start(next)));
      isFirst = false;
      return () => {};
    });
  });
}

export function provideOwnBloc<Bloc extends Providable>(
  host: ProvidingHost,
  key: Key<Bloc>,
  recipe: Recipe<Bloc>,
  options?: ProvideBlocOptions<Bloc>,
): void {
  provideValue<Bloc>(host, key, recipe, options, blocEnding);
}

/** What a key, an instance, or the ref that a family's call has returned, stands for. */
export function targetOf<Value extends object>(host: Host, ref: BlocRef<Value>): Target<Value> {
  const member = behind.get(ref) as Changing<Value> | undefined;
  if (member || !isKey(ref)) return member ?? (ref as Value);
  const provided: Renewable<Value> = host.lookUp(host.scope(), ref);
  const value = host.reactivity.untrack(() => provided.value);
  return provided.changing ?? value;
}
