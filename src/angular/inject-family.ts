import {
  assertInInjectionContext,
  computed,
  createEnvironmentInjector,
  EnvironmentInjector,
  inject,
  runInInjectionContext,
  type Signal,
  untracked,
} from '@angular/core';
import type { Family } from '../core/family.js';
import type { AnyBloc } from '../core/observer.js';
import { behind } from '../scope/changing.js';
import type { Host } from '../scope/host.js';
import { followMember, holdMember } from '../scope/member.js';
import { noop } from '../scope/replaced.js';
import type { BlocRef } from '../scope/scope.js';
import { injectHost } from './host.js';
import { OWNER } from './owner.js';
import { countEndings, countWork } from './pending-tasks.js';
import { isInBrowser } from './platform.js';

/**
 * The family's bloc for a key that may change, such as an input, as a signal that `injectBlocState`
 * and the listeners accept. `family` may be the token that it is provided under.
 */
export function injectFamily<Key, Bloc extends AnyBloc>(
  family: BlocRef<Family<Key, Bloc>>,
  key: () => NoInfer<Key>,
): Signal<Bloc>;
/** The family's bloc for `key`, held until the component or injector ends. */
export function injectFamily<Key, Bloc extends AnyBloc>(
  family: BlocRef<Family<Key, Bloc>>,
  key: NoInfer<Key>,
): Bloc;
export function injectFamily<Key, Bloc extends AnyBloc>(
  family: BlocRef<Family<Key, Bloc>>,
  key: Key | (() => Key),
): Bloc | Signal<Bloc> {
  assertInInjectionContext(injectFamily);
  return untracked(() => {
    if (typeof key !== 'function') {
      const bloc = holdMember(injectMemberHost(), family, key);
      countWork(bloc);
      return bloc;
    }
    const member = followMember(injectMemberHost(), family, key as () => Key);
    const bloc = computed(() => member.value);
    behind.set(bloc, member);
    countWork(member);
    return bloc;
  });
}

/** A member belongs to no one component. */
function injectMemberHost(): Host {
  const host = injectHost();
  const environment = inject(EnvironmentInjector, { optional: true });
  const owner = isInBrowser() ? inject(OWNER, { optional: true }) : null;
  return {
    ...host,
    finishing: countEndings(),
    // Angular destroys a view before it makes the one that replaces it, which may want the same member.
    onDestroy: (leave) =>
      host.onDestroy(() => {
        const end = leave();
        return owner ? () => owner.linger(end) : end;
      }),
    apart(work) {
      if (!environment) return [work(), noop];
      const injector = createEnvironmentInjector([], environment);
      return [runInInjectionContext(injector, work), () => injector.destroy()];
    },
  };
}
