import type { Key } from '../core/token.js';
import { closeBloc, type Providable, Provision } from './provision.js';
import { buildIn, type Fix, type Read, type Scope, withProvided } from './scope.js';

/** A function that creates the value, which the provider then owns, or `{ value }`, which it does not. */
export type Recipe<Value> = ((read: Read) => Value) | { readonly value: Value };

/** How a bloc is provided. */
export interface ProvideBlocOptions<Bloc> {
  /** `false` creates the bloc at once, even if nothing reads it. */
  readonly lazy?: boolean | undefined;
  /** Runs once the provider is mounted and the listeners below it are attached. */
  readonly onMount?: ((bloc: Bloc) => unknown) | undefined;
}

/** How a repository is provided. */
export interface ProvideRepositoryOptions<Value> {
  /** `false` creates the repository at once, even if nothing reads it. */
  readonly lazy?: boolean | undefined;
  /** Ends a created repository when its provider does. */
  readonly dispose?: ((value: Value) => void) | undefined;
}

/** What a framework whose components set up only once must offer. */
export interface Host {
  /** The scope of the component that is being set up. */
  scope(): Scope;
  /** Replaces that scope, for the rest of the component and for its children. */
  extend(scope: Scope): void;
  onMount(callback: () => void): void;
  onDestroy(callback: () => void): void;
  readonly fix: Fix;
}

export function checkRecipe(key: Key<unknown>, recipe: unknown): void {
  if (typeof recipe !== 'function' && !(recipe && Object.hasOwn(recipe, 'value'))) {
    throw new TypeError(
      `Provide ${key.name} with a function, () => new ${key.name}(), or with { value }.`,
    );
  }
}

function own<Value>(
  host: Host,
  create: (read: Read) => Value,
  dispose?: (value: Value) => void,
): Provision<Value> {
  const scope = host.scope();
  const provision = new Provision(() => buildIn(scope, create, host.fix), dispose);
  host.onDestroy(() => provision.close());
  return provision;
}

export function createBloc<Bloc extends Providable>(
  host: Host,
  create: (read: Read) => Bloc,
): Bloc {
  return own(host, create, closeBloc).value;
}

export function provideValue<Value>(
  host: Host,
  key: Key<Value>,
  recipe: Recipe<Value>,
  options: ProvideRepositoryOptions<Value> & ProvideBlocOptions<Value> = {},
): void {
  checkRecipe(key, recipe);
  const { lazy, onMount, dispose } = options;
  const provided = typeof recipe === 'function' ? own(host, recipe, dispose) : recipe;
  host.extend(withProvided(host.scope(), key, provided));
  if (lazy === false) void provided.value;
  if (onMount) host.onMount(() => void onMount(provided.value));
}

export function provideOwnBloc<Bloc extends Providable>(
  host: Host,
  key: Key<Bloc>,
  recipe: Recipe<Bloc>,
  options?: ProvideBlocOptions<Bloc>,
): void {
  provideValue(host, key, recipe, { ...options, dispose: closeBloc });
}
