import type { ReactElement, ReactNode } from 'react';
import { development } from '../core/development.js';
import { handovers } from '../core/state/handovers.js';
import { reportRejection } from '../core/state/report.js';
import type { Key } from '../core/token.js';
import { PROVIDER_TRIES } from '../scope/limits.js';
import type { Providable } from '../scope/provision.js';
import { find, type Provided, type Read } from '../scope/scope.js';
import { isRenderingToText } from './attempts.js';
import { useEffect, useRef } from './hooks.js';
import { lenders } from './lenders.js';
import { markProvided } from './server-state.js';
import { useBlocProvision } from './use-bloc-provision.js';
import { useProviderElement } from './use-provider-element.js';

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
  const { of, create, value, onMount } = props;
  const key = of ?? value?.constructor;
  const created = useBlocProvision(create as (read: Read) => Bloc, [of, !value], PROVIDER_TRIES);
  const provided = value
    ? ((lenders.get(value)?.(created.scope) as Provided<Bloc>) ?? { value })
    : created;
  // A bloc may outlive a request. Within one, the outermost provider says what the server renders.
  if (value) markProvided(value, typeof document === 'undefined' && !find(created.scope, key));
  if (development && process.env.NODE_ENV !== 'production') {
    if (!create === !value) {
      throw new Error('BlocProvider takes either create={() => new X()} or value={bloc}.');
    }
    if (value && isRenderingToText()) markProvided(value, !find(created.scope, key));
  }
  const mounted = useRef<Bloc>(undefined);
  useEffect(() => {
    if ((onMount || props.lazy === false) && mounted.current !== provided.value) {
      const bloc = (mounted.current = provided.value);
      reportRejection(
        bloc,
        handovers
          .get(bloc)?.()
          ?.then(() => (bloc as { isClosed?: boolean }).isClosed || onMount?.(bloc)) ??
          onMount?.(bloc),
      );
    }
  });
  return useProviderElement(key, provided, value ?? created, props.children);
}
