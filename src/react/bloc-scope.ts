import { createElement, type ReactElement, type ReactNode, useContext, useMemo } from 'react';
import type { BlocConfig } from '../core/config.js';
import { withConfig } from '../scope/scope.js';
import { ScopeContext } from './context.js';

/** Overrides the observer, transformer or storage for the blocs that are created below. */
export function BlocScope(
  props: BlocConfig & {
    /** On a server: the repositories that are created below are disposed when this settles. */
    until?: PromiseLike<unknown> | undefined;
    children?: ReactNode;
  },
): ReactElement {
  const { observer, transformer, storage, freeze, until, children } = props;
  const parent = useContext(ScopeContext);
  const value = useMemo(
    () => ({
      ...withConfig(parent, { observer, transformer, storage, freeze }),
      until: until ?? parent.until,
    }),
    [parent, observer, transformer, storage, freeze, until],
  );
  return createElement(ScopeContext.Provider, { value }, children);
}
