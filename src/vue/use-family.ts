import { computed, isRef, type Ref, toValue } from 'vue';
import type { Family } from '../core/family.js';
import type { AnyBloc } from '../core/observer.js';
import { behind } from '../scope/changing.js';
import { followMember, holdMember } from '../scope/member.js';
import type { BlocRef } from '../scope/scope.js';
import { host } from './host.js';

/**
 * The family's bloc for a key that may change, as a ref that `useBlocState`, the listeners and
 * `provideBloc` accept. `family` may be the token that it is provided under.
 */
export function useFamily<Key, Bloc extends AnyBloc>(
  family: BlocRef<Family<Key, Bloc>>,
  key: Readonly<Ref<NoInfer<Key>>> | (() => NoInfer<Key>),
): Readonly<Ref<Bloc>>;
/** The family's bloc for `key`, held until the current component or effect scope ends. */
export function useFamily<Key, Bloc extends AnyBloc>(
  family: BlocRef<Family<Key, Bloc>>,
  key: NoInfer<Key>,
): Bloc;
export function useFamily<Key, Bloc extends AnyBloc>(
  family: BlocRef<Family<Key, Bloc>>,
  key: Key | Readonly<Ref<Key>> | (() => Key),
): Bloc | Readonly<Ref<Bloc>> {
  if (!isRef(key) && typeof key !== 'function') return holdMember(host, family, key);
  const member = followMember(host, family, () => toValue(key as () => Key));
  const ref = computed(() => member.value);
  behind.set(ref, member);
  return ref;
}
