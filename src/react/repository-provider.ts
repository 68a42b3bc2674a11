import type { ReactElement, ReactNode } from 'react';
import type { Key } from '../core/token.js';
import { endWhenCollected } from '../scope/collect.js';
import { closeIfFamily } from '../scope/family.js';
import { COMMIT_WITHIN_MS, PROVIDER_TRIES } from '../scope/limits.js';
import { closeBloc, type Provision } from '../scope/provision.js';
import type { Read, Scope } from '../scope/scope.js';
import { useEffect, useInsertionEffect, useRef } from './hooks.js';
import { lenders } from './lenders.js';
import { useProviderElement } from './use-provider-element.js';
import { type Abandon, useProvision } from './use-provision.js';

/** Either `create`, for a repository that the provider owns, or `value`. */
export type RepositoryProviderProps<Value> = {
  /** The class or token that the repository is looked up by. */
  of: Key<Value>;
  children?: ReactNode;
} & (
  | {
      /** Makes the repository on first use. */
      create: (read: Read) => NoInfer<Value>;
      /** Ends a created repository, after the blocs below it. A family is closed by default. */
      dispose?: ((value: NoInfer<Value>) => void) | undefined;
      /** `false` creates the repository on mount even if nothing reads it. */
      lazy?: boolean | undefined;
      value?: never;
    }
  | { value: NoInfer<Value>; create?: never; dispose?: never; lazy?: never }
);

/** Created repositories that a render has replaced, for those who got them as a `value`. */
const replaced = /* @__PURE__ */ new WeakSet<object>();

/** Makes a repository, or any other value, available to the components and providers below. */
export function RepositoryProvider<Value>(props: RepositoryProviderProps<Value>): ReactElement {
  const { of, create, value, dispose = closeIfFamily, lazy, children } = props;
  const given = !create;
  if (given && !('value' in props)) {
    throw new Error('RepositoryProvider takes either create={() => new X()} or value={x}.');
  }
  const below: Below = {};
  const created = useProvision(
    create as (read: Read) => Value,
    [of, given],
    PROVIDER_TRIES,
    dispose,
    (owned, isServer) => abandon(owned, isServer, below),
  );
  const shown = useRef(created);
  if (shown.current !== created && shown.current.made) {
    replaced.add(Object(shown.current.made[0]) as object);
  }
  useInsertionEffect(() => void (shown.current = created), [created]);
  const handed = lenders.get(value as object)?.(created.scope) ?? {
    value,
    get isClosed() {
      return replaced.has(value as object);
    },
  };
  useEffect(() => {
    if (lazy === false && !given) void created.value;
  }, [lazy, given, created]);
  const provided = given ? handed : created;
  const element = useProviderElement(of, provided, given ? value : created, children);
  below.scope = (element.props as { value: Scope }).value;
  return element;
}

/**
 * The scope that the children get, which only the render keeps reachable. The provision would not
 * do: a repository that keeps `read`, as a family may, refers to that.
 */
interface Below {
  scope?: Scope | undefined;
}

function abandon<Value>(
  owned: Provision<Value>,
  isServer: boolean,
  below: Below,
): ReturnType<Abandon<Value>> {
  // Later than the blocs of the same render.
  if (!isServer) return setTimeout(owned.close, 2 * COMMIT_WITHIN_MS);
  // React does not say when a response has ended. Without `until`, only the collector notices.
  if (owned.scope.until) owned.scope.until.then(owned.close, owned.close);
  else if (below.scope) endWhenCollected(below.scope, owned, closeBloc);
  below.scope = undefined;
}
