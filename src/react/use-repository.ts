import { useContext } from 'react';
import type { Key } from '../core/token.js';
import { lookUp } from '../scope/scope.js';
import { fixWith, ScopeContext } from './context.js';

/** The nearest repository of this class or token. */
export function useRepository<Value>(key: Key<Value>): Value {
  return lookUp(useContext(ScopeContext), key, fixWith('RepositoryProvider')).value;
}
