import type { Family, Lease } from '../core/family.js';
import type { AnyBloc } from '../core/observer.js';
import { Changing, current } from './changing.js';
import { acquire } from './family.js';
import type { Host } from './host.js';
import { Owned } from './owned.js';
import { targetOf } from './provider.js';
import { type Provision, provision } from './provision.js';
import { noop } from './replaced.js';
import type { BlocRef } from './scope.js';
import { leave, memberEnding } from './teardown.js';

/** Holds one member of a family until the host's component ends. */
export function holdMember<Id, Bloc extends AnyBloc>(
  host: Host,
  family: BlocRef<Family<Id, Bloc>>,
  id: Id,
): Bloc {
  const found = current(targetOf<Family<Id, Bloc>>(host, family));
  return new Owned<Lease<Bloc>>(host, () => acquire(found, id), memberEnding, false).value.bloc;
}

/** Holds the member whose key `readId` gives, and trades it for another when that key changes. */
export function followMember<Id, Bloc extends AnyBloc>(
  host: Host,
  family: BlocRef<Family<Id, Bloc>>,
  readId: () => Id,
): Changing<Bloc> {
  const scope = host.scope();
  const target = targetOf<Family<Id, Bloc>>(host, family);
  let held: { from: unknown; id: Id; lease: Provision<Lease<Bloc>> } | undefined;
  const release = (lease: Lease<Bloc>): unknown => memberEnding.end(lease, scope);
  let hasLeft = false;
  const member = new Changing(host.reactivity, () => {
    const [from, id] = [current(target), readId()];
    if (held?.from !== from || !Object.is(held.id, id)) {
      // Later, so that clean-ups find the old one open, and two rows can swap keys.
      if (held) void Promise.resolve().then(leave(held.lease));
      held = { from, id, lease: provision(scope, () => acquire(from, id), release, host.lookUp) };
      if (hasLeft) held.lease.close();
    }
    const { lease } = held;
    return host.reactivity.untrack(() => lease.value.bloc);
  });
  host.onDestroy(() => {
    hasLeft = true;
    member.stop();
    return held ? leave(held.lease) : noop;
  });
  return member;
}
