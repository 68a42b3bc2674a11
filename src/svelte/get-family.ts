import type { Family } from '../core/family.js';
import type { AnyBloc } from '../core/observer.js';
import { behind } from '../scope/changing.js';
import { followMember, holdMember } from '../scope/member.js';
import type { BlocRef } from '../scope/scope.js';
import { host } from './host.js';

/**
 * The family's bloc for a key that may change, as `current`. `blocState` and the listeners accept
 * the result. `family` may be the token that it is provided under.
 */
export function getFamily<Key, Bloc extends AnyBloc>(
  family: BlocRef<Family<Key, Bloc>>,
  key: () => NoInfer<Key>,
): { readonly current: Bloc };
/** The family's bloc for `key`, held for as long as the component lives. */
export function getFamily<Key, Bloc extends AnyBloc>(
  family: BlocRef<Family<Key, Bloc>>,
  key: NoInfer<Key>,
): Bloc;
export function getFamily<Key, Bloc extends AnyBloc>(
  family: BlocRef<Family<Key, Bloc>>,
  key: Key | (() => Key),
): Bloc | { readonly current: Bloc } {
  if (typeof key !== 'function') return holdMember(host, family, key);
  const member = followMember(host, family, key as () => Key);
  const box = {
    get current() {
      return member.value;
    },
  };
  behind.set(box, member);
  return box;
}
