import { assertInInjectionContext, computed, type Signal, untracked } from '@angular/core';
import type { Family } from '../core/family.js';
import type { AnyBloc } from '../core/observer.js';
import { behind } from '../scope/changing.js';
import { followMember, holdMember } from '../scope/member.js';
import type { BlocRef } from '../scope/scope.js';
import { injectHost } from './host.js';
import { countWork } from './pending-tasks.js';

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
      const bloc = holdMember(injectHost(), family, key);
      countWork(bloc);
      return bloc;
    }
    const member = followMember(injectHost(), family, key as () => Key);
    const bloc = computed(() => member.value);
    behind.set(bloc, member);
    countWork(member);
    return bloc;
  });
}
