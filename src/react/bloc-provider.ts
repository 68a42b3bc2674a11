import { type ReactElement, type ReactNode, useEffect, useMemo, useRef } from 'react';
import type { Key } from '../core/token.js';
import { markProvided, type Providable } from '../scope/provision.js';
import type { Read } from '../scope/scope.js';
import { useProviderElement } from './use-provider-element.js';
import { useBlocProvision } from './use-provision.js';

/** Either `create`, for a bloc that the provider owns, or `value`, for one that it does not. */
export type BlocProviderProps<Bloc> = {
  /** Runs once for each bloc, after the children's listeners are attached. */
  onMount?: ((bloc: NoInfer<Bloc>) => unknown) | undefined;
  children?: ReactNode;
} & (
  | {
      /** The class or token that the bloc is looked up by. */
      of: Key<Bloc>;
      /** Makes the bloc on first use. It is closed when the provider unmounts. */
      create: (read: Read) => NoInfer<Bloc>;
      /** `false` creates the bloc on mount even if nothing reads it. */
      lazy?: boolean | undefined;
      value?: never;
    }
  | { of: Key<Bloc>; value: NoInfer<Bloc>; create?: never; lazy?: never }
  | { of?: never; value: Bloc; create?: never; lazy?: never }
);

/** Makes a bloc available to the components below. */
export function BlocProvider<Bloc extends Providable>(
  props: BlocProviderProps<Bloc>,
): ReactElement {
  const { of, create, value, lazy, onMount, children } = props;
  if (!create === !value) {
    throw new Error('BlocProvider takes either create={() => new X()} or value={bloc}.');
  }
  const created = useBlocProvision(create as (read: Read) => Bloc, [of, !value]);
  const provided = useMemo(
    () => (value ? { value: markProvided(value) } : created),
    [value, created],
  );
  const mounted = useRef<Bloc>(undefined);
  useEffect(() => {
    if ((onMount || lazy === false) && mounted.current !== provided.value) {
      mounted.current = provided.value;
      onMount?.(provided.value);
    }
  });
  return useProviderElement(of ?? value?.constructor, provided, children);
}
