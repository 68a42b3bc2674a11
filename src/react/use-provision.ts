import { development } from '../core/development.js';
import { isEqual } from '../core/state/equality.js';
import type { StateSource } from '../core/state/source.js';
import { markLeaving } from '../scope/in-use.js';
import { COMMIT_WITHIN_MS } from '../scope/limits.js';
import {
  closeBloc,
  type Dispose,
  holdAbove,
  type Provision,
  provision,
  type Reading,
} from '../scope/provision.js';
import { hasEnded, whenEnded } from '../scope/replaced.js';
import { find, lookUp, type Read } from '../scope/scope.js';
import { noteAttempt, noteCommit, notePosition } from './attempts.js';
import { ScopeContext } from './context.js';
import {
  Activity,
  useContext,
  useEffect,
  useInsertionEffect,
  useState,
  useSyncExternalStore,
} from './hooks.js';
import { markProvided } from './server-state.js';

/** A provision that belongs to a component, or to an attempt to render one. */
export interface Owned<Value> extends Provision<Value> {
  deps?: readonly unknown[];
  timer?: unknown;
  /** Follows the insertion effect, which StrictMode and `<Activity>` leave alone. */
  inTree?: boolean;
  /** Follows the passive effect, so that children's clean-ups still find the bloc open. */
  active?: boolean;
}

/** Ends a value whose render may never commit. Returns the timer, which a commit clears. */
export type Abandon<Value> = (owned: Provision<Value>, isServer: boolean) => unknown;

type Timer = ReturnType<typeof setTimeout>;

const never = () => (): void => {};

/**
 * A lazily created value that ends with the component. It is replaced when `deps` change, or when
 * something that it has read was replaced and has ended.
 */
export const useProvision = <Value>(
  create: (read: Read) => Value,
  deps: readonly unknown[],
  tries = 0,
  dispose = closeBloc as Dispose<Value>,
  // A server renders only the state that a bloc was created with.
  abandon: Abandon<Value> = (owned, isServer) =>
    isServer ? Promise.resolve().then(owned.close) : setTimeout(owned.close, COMMIT_WITHIN_MS),
): Owned<Value> => {
  const scope = useContext(ScopeContext);
  // First the one that is shown, then those of the renders that have not committed since.
  const [[attempts], update] = useState<[Owned<Value>[]]>([[]]);
  const renderAgain = (): void => update([attempts]);
  const isServer = useSyncExternalStore(
    never,
    () => false,
    () => typeof document === 'undefined',
  );
  const replaced = (owned: Owned<Value>): Reading[] =>
    owned.reads.filter(([value, , key]) => !Object.is(find(scope, key)?.value, value));
  // Until the value exists, each render has a provision of its own, with its own props.
  const fits = (owned?: Owned<Value>): unknown =>
    owned?.made && !owned.isClosed && isEqual(owned.deps, deps) && !replaced(owned).some(hasEnded);
  const owned: Owned<Value> =
    (fits(attempts[0]) ? attempts[0] : attempts.filter(fits)[tries]) ??
    attempts[
      attempts.push(
        provision(scope, create, dispose, lookUp, (value: Value): void => {
          if (dispose === closeBloc) markProvided(value as StateSource<unknown>);
          if (!owned.inTree) owned.timer = abandon(owned, isServer);
          if (development && process.env.NODE_ENV !== 'production' && !isServer) noteAttempt(owned);
        }),
      ) - 1
    ]!;
  owned.deps = deps;

  const enter = (half: 'inTree' | 'active'): (() => void) => {
    owned[half] = true;
    owned.scope = scope;
    const stops = replaced(owned).map(([value]) => whenEnded(value, renderAgain));
    return () => {
      owned[half] = false;
      // All that unmounts together takes its hold before any of it closes.
      stops.push(holdAbove(owned.scope));
      if (!owned.inTree) markLeaving(owned.made?.[0]);
      // StrictMode and Fast Refresh set the effect up again before this runs.
      void Promise.resolve().then(() => {
        // Without `<Activity>`, effects stay cleaned up only after a real unmount.
        if (!(owned.active || (owned.inTree && Activity))) owned.close();
        stops.forEach((stop) => stop?.());
      });
    };
  };
  useInsertionEffect(() => {
    attempts.length = 0;
    attempts.push(owned);
    clearTimeout(owned.timer as Timer);
    return enter('inTree');
  }, [owned]);
  useEffect(() => {
    // The render took so long that it was given up for discarded.
    if (owned.isClosed) renderAgain();
    return enter('active');
  }, [owned, scope]);
  if (development && process.env.NODE_ENV !== 'production') {
    notePosition(owned);
    useEffect(() => noteCommit(owned), [owned]);
  }
  return owned;
};
