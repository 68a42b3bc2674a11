import {
  useContext,
  useEffect,
  useInsertionEffect,
  useState,
  useSyncExternalStore,
  version,
} from 'react';
import { isEqual } from '../core/state/equality.js';
import { closeBloc, markProvided, type Providable, Provision } from '../scope/provision.js';
import { buildIn, type Read } from '../scope/scope.js';
import { readFix, ScopeContext } from './context.js';

/** `<Activity>` came with 19.2. Before it, effects stay cleaned up only after a real unmount. */
const canHide = !/^(18|19\.[01])\./.test(version);

/** Ties a provision to a component, which React reports in two halves. */
class Owned<Value> extends Provision<Value> {
  deps: readonly unknown[] = [];
  /** Follows the insertion effect, which StrictMode and `<Activity>` leave alone. */
  inTree = false;
  /** Follows the passive effect, so that children's clean-ups still find the bloc open. */
  active = false;

  enter(half: 'inTree' | 'active'): () => void {
    this[half] = true;
    return () => {
      this[half] = false;
      // StrictMode and Fast Refresh set the effect up again before this runs.
      void Promise.resolve().then(() => this.active || (this.inTree && canHide) || this.close());
    };
  }
}

/** A lazily created value that ends with the component, or when `deps` change. */
export function useProvision<Value>(
  create: (read: Read) => Value,
  dispose: ((value: Value) => void) | undefined,
  deps: readonly unknown[],
): Provision<Value> {
  const scope = useContext(ScopeContext);
  const make = (): Value => buildIn(scope, create, readFix);
  const own = (): Owned<Value> => Object.assign(new Owned(make, dispose), { deps });
  const [kept, keep] = useState(own);
  let owned = kept;
  if (!isEqual(owned.deps, deps)) keep((owned = own()));
  // Creation is lazy, so it uses the props of the latest render.
  owned.create = make;
  useInsertionEffect(() => owned.enter('inTree'), [owned]);
  useEffect(() => owned.enter('active'), [owned]);
  return owned;
}

const never = () => (): void => {};

export function useBlocProvision<Bloc extends Providable>(
  create: (read: Read) => Bloc,
  deps: readonly unknown[],
): Provision<Bloc> {
  const onServer = useSyncExternalStore(
    never,
    () => false,
    () => typeof document === 'undefined',
  );
  return useProvision(
    (read) => {
      const bloc = markProvided(create(read));
      // A server never unmounts, and renders only the state that the bloc was created with.
      if (onServer) void Promise.resolve(bloc).then(closeBloc);
      return bloc;
    },
    closeBloc,
    deps,
  );
}
