import { createElement, type ReactElement, type ReactNode, useContext, useMemo } from 'react';
import { withProvided } from '../scope/scope.js';
import { ScopeContext } from './context.js';

/** The element that makes `provided` visible to `children` under `key`. */
export function useProviderElement(
  key: unknown,
  provided: { readonly value: unknown },
  children: ReactNode,
): ReactElement {
  const parent = useContext(ScopeContext);
  const value = useMemo(() => withProvided(parent, key, provided), [parent, key, provided]);
  return createElement(ScopeContext.Provider, { value }, children);
}
