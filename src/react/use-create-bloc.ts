import type { Providable } from '../scope/provision.js';
import type { Read } from '../scope/scope.js';
import { useBlocProvision } from './use-provision.js';

/** A bloc that lives as long as this component. When `deps` change, it is closed and replaced. */
export function useCreateBloc<Bloc extends Providable>(
  create: (read: Read) => Bloc,
  deps: readonly unknown[] = [],
): Bloc {
  return useBlocProvision(create, deps).value;
}
