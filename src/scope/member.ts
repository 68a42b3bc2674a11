import { development } from '../core/development.js';
import type { Family, Lease } from '../core/family.js';
import { closingsOf } from '../core/family-closings.js';
import type { AnyBloc } from '../core/observer.js';
import { Changing, current, type Reactivity } from './changing.js';
import { acquire, whenClosed } from './family.js';
import type { Host } from './host.js';
import { Owned } from './owned.js';
import { targetOf } from './provider.js';
import { type Provision, provision } from './provision.js';
import { noop, whenEnded } from './replaced.js';
import type { BlocRef } from './scope.js';
import { leave, memberEnding } from './teardown.js';

const known = /* @__PURE__ */ new WeakSet<object>();

/** A member outlives the component that first asks for it, so what its `create` starts must too. */
function acquireIn<Id, Bloc extends AnyBloc>(
  { apart }: Host,
  family: Family<Id, Bloc>,
  id: Id,
): Lease<Bloc> {
  if (!apart) return acquire(family, id);
  const [lease, stop] = apart(() => acquire(family, id));
  if (known.has(lease.bloc)) stop();
  else whenEnded(lease.bloc, stop);
  known.add(lease.bloc);
  return lease;
}

/** Holds one member of a family until the host's component ends. */
export function holdMember<Id, Bloc extends AnyBloc>(
  host: Host,
  family: BlocRef<Family<Id, Bloc>>,
  id: Id,
): Bloc {
  const found = current(targetOf<Family<Id, Bloc>>(host, family));
  const owned = new Owned<Lease<Bloc>>(host, () => acquireIn(host, found, id), memberEnding, false);
  const { bloc } = owned.value;
  host.enclose?.(owned);
  if (development && process.env.NODE_ENV !== 'production') warnIfStranded(host, found, bloc);
  return bloc;
}

/**
 * Holds the member whose key `readId` gives, and trades it for another when that key changes or the
 * family is closed.
 */
export function followMember<Id, Bloc extends AnyBloc>(
  host: Host,
  family: BlocRef<Family<Id, Bloc>>,
  readId: () => Id,
): Changing<Bloc> {
  const scope = host.scope();
  const target = targetOf<Family<Id, Bloc>>(host, family);
  const [track, trigger] = host.reactivity.signal();
  let held: { from: unknown; id: Id; closings: number; lease: Provision<Lease<Bloc>> } | undefined;
  const leases = new Set<Provision<Lease<Bloc>>>();
  let unfollow = noop;
  let hasLeft = false;

  const take = (from: Family<Id, Bloc>, id: Id): Provision<Lease<Bloc>> => {
    const open = (): Lease<Bloc> => {
      const taken = acquireIn(host, from, id);
      unfollow();
      if (!hasLeft) unfollow = whenClosed(from, () => trigger());
      return taken;
    };
    const release = (taken: Lease<Bloc>): unknown => {
      leases.delete(lease);
      const ending = memberEnding.end(taken, scope);
      host.finishing?.(ending);
      return ending;
    };
    const lease = provision(scope, open, release, host.lookUp);
    leases.add(lease);
    if (hasLeft) lease.close();
    return lease;
  };

  const member = new Changing(host.drops ? onceMounted(host) : host.reactivity, () => {
    track();
    const [from, id] = [current(target), readId()];
    const closings = closingsOf(Object(from) as object).count;
    if (held?.from !== from || !Object.is(held?.id, id) || held?.closings !== closings) {
      // Later, so that clean-ups find the old one open, and two rows can swap keys.
      if (held) void Promise.resolve().then(leave(held.lease));
      held = { from, id, closings, lease: take(from, id) };
    }
    const { lease } = held;
    return host.reactivity.untrack(() => lease.value.bloc);
  });
  host.onDestroy(() => {
    hasLeft = true;
    unfollow();
    member.stop();
    return held ? leave(held.lease) : noop;
  });
  host.enclose?.({
    value: undefined,
    hold(only) {
      const holds = only ? [] : [...leases].map(({ hold }) => hold());
      return () => holds.forEach((release) => release());
    },
  });
  return member;
}

/** A component that is dropped before it mounts must not go on taking members. */
const onceMounted = (host: Host): Reactivity => ({
  ...host.reactivity,
  watch(read) {
    let stop: (() => void) | undefined;
    host.reactivity.untrack(read);
    host.onMount(() => void (stop ??= host.reactivity.watch(read)));
    return () => (stop ??= noop)();
  },
});

/** Long enough for a logout to take the page away. */
const LEAVES_WITHIN_MS = 1000;

function warnIfStranded(host: Host, family: object, bloc: AnyBloc): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stop = noop;
  const warn = (): void =>
    console.warn(
      `A component still holds a ${bloc.constructor.name} whose family was closed. ` +
        'Pass its key as a function, () => id, and it moves to a new member.',
    );
  host.onMount(() => {
    stop = whenClosed(family, () => void (timer ??= setTimeout(warn, LEAVES_WITHIN_MS)));
  });
  host.onDestroy(() => (stop(), clearTimeout(timer), noop));
}
