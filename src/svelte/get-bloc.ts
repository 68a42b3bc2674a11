import type { Key } from '../core/token.js';
import { createBloc as createIn } from '../scope/provider.js';
import type { Providable } from '../scope/provision.js';
import { type BlocRef, isKey, type Read } from '../scope/scope.js';
import { host } from './host.js';

/** The nearest bloc of this class or token. Its `state` is not reactive: `blocState` is. */
export function getBloc<Bloc extends object>(bloc: BlocRef<Bloc>): Bloc {
  return isKey(bloc) ? getRepository(bloc) : bloc;
}

/** The nearest repository of this class or token. */
export function getRepository<Value>(key: Key<Value>): Value {
  return host.lookUp(host.scope(), key).value;
}

/** A bloc that is closed with the current component. */
export function createBloc<Bloc extends Providable>(create: (read: Read) => Bloc): Bloc {
  return createIn(host, create);
}
