import type { Provision } from '../scope/provision.js';
import { whenEnded } from '../scope/replaced.js';
import type { Scope } from '../scope/scope.js';
import { useInsertionEffect, useRef } from './hooks.js';
import { lenders } from './lenders.js';

// A hook has no place in the tree that those below it could see. So its bloc waits for the blocs
// below a provider of it, and for those that have it among their `deps`.

/** Those that a render has replaced, although they have yet to close. */
const replaced = /* @__PURE__ */ new WeakSet<Provision<unknown>>();

const depthOf = ({ parent }: Scope): number => (parent ? depthOf(parent) + 1 : 0);

/** Lets others put off the end of `owned`, which holds `value`. */
export function lend(owned: Provision<unknown>, value: object): void {
  lenders.set(value, (scope) => {
    // A bloc that was handed up the tree would wait for itself.
    if (depthOf(owned.scope) > depthOf(scope)) return undefined;
    return {
      value,
      hold: owned.hold,
      get isClosed() {
        return replaced.has(owned);
      },
    };
  });
}

/** Lends a component's own bloc, and has it end before those among its `deps`. */
export function useLending(owned: Provision<object>, deps: readonly unknown[]): void {
  const bloc = owned.value;
  const shown = useRef(owned);
  replaced.add(shown.current).delete(owned);
  lend(owned, bloc);
  useInsertionEffect(() => {
    shown.current = owned;
    const borrowed = deps.map(
      (each) => each !== bloc && lenders.get(each as object)?.(owned.scope),
    );
    return () => {
      for (const provided of borrowed) {
        const release = provided && provided.hold?.();
        if (release && !whenEnded(bloc, release)) release();
      }
    };
  }, [owned]);
}
