import { type Providable, provision } from '../scope/provision.js';
import { lookUp, type Read, type Scope } from '../scope/scope.js';
import { currentFiber } from './attempts.js';
import { ScopeContext } from './context.js';
import { useContext, useInsertionEffect, useMemo, useRef } from './hooks.js';
import type { Owned } from './use-provision.js';

interface Shown<Bloc> {
  readonly owned: Owned<Bloc>;
  readonly create: (read: Read) => Bloc;
  readonly version: readonly unknown[];
  readonly edits: number;
}

/**
 * Counts the hot updates that have changed a bloc's class or its `create`. Any other edit keeps the
 * bloc and its state. Development only.
 */
export function useEdits<Bloc extends Providable>(
  create: (read: Read) => Bloc,
  deps: readonly unknown[],
  useOwned: (edits: number) => Owned<Bloc>,
): Owned<Bloc> {
  const scope = useContext(ScopeContext);
  // Fast Refresh empties the memos of an edited component. A provider is edited in its owner.
  const version = [useMemo(() => ({}), []), currentFiber()?._debugOwner?.type];
  const shown = useRef<Shown<Bloc>>(undefined);
  const before = shown.current;
  let edits = before?.edits ?? 0;
  if (before?.version.some((part, index) => part !== version[index])) {
    if (isOutdated(before, create, deps, scope)) edits++;
  }
  const owned = useOwned(edits);
  useInsertionEffect(() => void (shown.current = { owned, create, version, edits }));
  return owned;
}

function isOutdated<Bloc extends Providable>(
  before: Shown<Bloc>,
  create: (read: Read) => Bloc,
  deps: readonly unknown[],
  scope: Scope,
): boolean {
  const [bloc] = before.owned.made ?? [];
  if (!bloc || !create) return false;
  if (String(create) !== String(before.create)) return true;
  if (deps.includes(bloc.constructor)) return false;
  // Only running it tells which class it makes now.
  const probe = provision(scope, create, (other) => other !== bloc && other.close?.(), lookUp);
  const { constructor } = probe.value;
  probe.close();
  return constructor !== bloc.constructor;
}
