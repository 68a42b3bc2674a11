import type { Key } from '../core/token.js';
import { createBloc } from '../scope/provider.js';
import type { Providable } from '../scope/provision.js';
import { type BlocRef, isKey, type Read } from '../scope/scope.js';
import { host } from './host.js';

/** The nearest bloc of this class or token. Its `state` is not reactive: `useBlocState` is. */
export function useBloc<Bloc extends object>(bloc: BlocRef<Bloc>): Bloc {
  return isKey(bloc) ? useRepository(bloc) : bloc;
}

/** The nearest repository of this class or token. */
export function useRepository<Value>(key: Key<Value>): Value {
  return host.lookUp(host.scope(), key).value;
}

/** A bloc that is closed with the current component or effect scope. Outside any, you close it. */
export function useCreateBloc<Bloc extends Providable>(create: (read: Read) => Bloc): Bloc {
  return createBloc(host, create);
}
