import type { Family, Lease } from '../core/family.js';
import { closingsOf } from '../core/family-closings.js';
import type { AnyBloc } from '../core/observer.js';
import { acquire, release, whenClosed } from '../scope/family.js';
import { type BlocRef, type Fix, isKey, lookUp } from '../scope/scope.js';
import { ScopeContext } from './context.js';
import { useContext, useMemo, useSyncExternalStore } from './hooks.js';
import { markProvided } from './server-state.js';
import { lendMember, stopLending } from './use-lending.js';
import { type Owned, useProvision } from './use-provision.js';

const fix: Fix = (name) =>
  `Wrap this component in <RepositoryProvider of={${name}} create={() => family(…)}>.`;

/**
 * The family's bloc for `key`, held for as long as this component shows that key. `family` may be
 * the token that it is provided under. A component may suspend on this bloc.
 */
export function useFamily<Key, Bloc extends AnyBloc>(
  family: BlocRef<Family<Key, Bloc>>,
  key: NoInfer<Key>,
): Bloc {
  const scope = useContext(ScopeContext);
  const found = isKey<Family<Key, Bloc>>(family) ? lookUp(scope, family, fix).value : family;
  const [subscribe, count] = useMemo(() => {
    const closings = closingsOf(Object(found) as object);
    return [(listener: () => void) => whenClosed(found, listener), () => closings.count];
  }, [found]);
  const closings = useSyncExternalStore(subscribe, count, count);
  const owned: Owned<Lease<Bloc>> = useProvision(
    () => acquire(found, key),
    [found, key, closings],
    0,
    (lease) => (stopLending(owned, lease.bloc), release(lease)),
  );
  const { bloc } = owned.value;
  lendMember(owned, bloc);
  markProvided(bloc);
  return bloc;
}
