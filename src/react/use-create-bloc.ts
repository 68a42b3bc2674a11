import type { Providable } from '../scope/provision.js';
import type { Read } from '../scope/scope.js';
import { useBlocProvision } from './use-bloc-provision.js';
import { useLending } from './use-lending.js';

/**
 * A bloc that lives as long as this component. It is closed and replaced when `deps` change, or when
 * something that it has `read` was replaced and closed. Suspend on it only in a child, below a
 * Suspense boundary.
 */
export function useCreateBloc<Bloc extends Providable>(
  create: (read: Read) => Bloc,
  deps: readonly unknown[] = [],
): Bloc {
  const owned = useBlocProvision(create, deps);
  useLending(owned, deps);
  return owned.value;
}
