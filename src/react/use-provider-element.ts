import type { ReactElement, ReactNode } from 'react';
import { type Provided, withProvided } from '../scope/scope.js';
import { ScopeContext } from './context.js';
import { createElement, useContext, useMemo } from './hooks.js';

/** The element that makes `provided` visible to `children` under `key`, until `identity` changes. */
export const useProviderElement = (
  key: unknown,
  provided: Provided,
  identity: unknown,
  children: ReactNode,
): ReactElement => {
  const parent = useContext(ScopeContext);
  return createElement(
    ScopeContext.Provider,
    { value: useMemo(() => withProvided(parent, key, provided), [parent, key, identity]) },
    children,
  );
};
