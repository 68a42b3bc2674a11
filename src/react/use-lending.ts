import type { Provision } from '../scope/provision.js';
import { noop, whenEnded } from '../scope/replaced.js';
import type { Scope } from '../scope/scope.js';
import { useInsertionEffect, useRef } from './hooks.js';
import { lenders } from './lenders.js';

// A hook has no place in the tree that those below it could see. So its bloc waits for the blocs
// below a provider of it, and for those that have it among their `deps`.

/** Those that a render has replaced, although they have yet to close. */
const replaced = /* @__PURE__ */ new WeakSet<Provision<unknown>>();

const depthOf = ({ parent }: Scope): number => (parent ? depthOf(parent) + 1 : 0);

/** A holder further down would wait for itself, as when its bloc was handed up the tree. */
const mayWaitFor = (scope: Scope, holder: Provision<unknown>): boolean =>
  depthOf(holder.scope) <= depthOf(scope);

/** The leases on each member that are not released yet. Any one of them keeps it open. */
const leases = /* @__PURE__ */ new WeakMap<object, Set<Provision<unknown>>>();

/** Lets others put off the end of a member, until `stopLending` is called for each of its leases. */
export function lendMember(lease: Provision<unknown>, member: object): void {
  if (leases.get(member)?.add(lease)) return;
  const all = new Set([lease]);
  leases.set(member, all);
  lenders.set(member, (scope) => ({
    value: member,
    isClosed: false,
    // Chosen only now, since the components that hold a member come and go.
    hold() {
      for (const each of all) if (mayWaitFor(scope, each)) return each.hold();
      return noop;
    },
  }));
}

export function stopLending(lease: Provision<unknown>, member: object): void {
  leases.get(member)?.delete(lease);
}

/** Lets others put off the end of `owned`, which holds `value`. */
function lend(owned: Provision<unknown>, value: object): void {
  lenders.set(value, (scope) => {
    if (!mayWaitFor(scope, owned)) return undefined;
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
