import { type ReactElement, type ReactNode, useEffect, useMemo } from 'react';
import type { Key } from '../core/token.js';
import type { Read } from '../scope/scope.js';
import { useProviderElement } from './use-provider-element.js';
import { useProvision } from './use-provision.js';

/** Either `create`, for a repository that the provider owns, or `value`. */
export type RepositoryProviderProps<Value> = {
  /** The class or token that the repository is looked up by. */
  of: Key<Value>;
  children?: ReactNode;
} & (
  | {
      /** Makes the repository on first use. */
      create: (read: Read) => NoInfer<Value>;
      /** Ends a created repository when the provider unmounts. */
      dispose?: ((value: NoInfer<Value>) => void) | undefined;
      /** `false` creates the repository on mount even if nothing reads it. */
      lazy?: boolean | undefined;
      value?: never;
    }
  | { value: NoInfer<Value>; create?: never; dispose?: never; lazy?: never }
);

/** Makes a repository, or any other value, available to the components and providers below. */
export function RepositoryProvider<Value>(props: RepositoryProviderProps<Value>): ReactElement {
  const { of, create, value, dispose, lazy, children } = props;
  const given = !create;
  if (given && !('value' in props)) {
    throw new Error('RepositoryProvider takes either create={() => new X()} or value={x}.');
  }
  const created = useProvision(create as (read: Read) => Value, dispose, [of, given]);
  const provided = useMemo(() => (given ? { value } : created), [given, value, created]);
  useEffect(() => {
    if (lazy === false) void provided.value;
  }, [lazy, provided]);
  return useProviderElement(of, provided, children);
}
