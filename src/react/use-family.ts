import type { Family } from '../core/family.js';
import type { AnyBloc } from '../core/observer.js';
import { acquire, release } from '../scope/family.js';
import { type BlocRef, type Fix, isKey, lookUp } from '../scope/scope.js';
import { ScopeContext } from './context.js';
import { useContext } from './hooks.js';
import { markProvided } from './server-state.js';
import { useProvision } from './use-provision.js';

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
  const { bloc } = useProvision(() => acquire(found, key), [found, key], 0, release).value;
  markProvided(bloc);
  return bloc;
}
