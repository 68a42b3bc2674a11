import { development } from '../core/development.js';
import { type BlocRef, isKey, lookUp } from '../scope/scope.js';
import { fixWith, ScopeContext } from './context.js';
import { use, useContext } from './hooks.js';

/** The nearest bloc of this class or token. It does not re-render: `useBlocState` does. */
export function useBloc<Bloc extends object>(bloc: BlocRef<Bloc>): Bloc {
  // Reading a context slows each update of a long list, and an instance needs none. Only `use`,
  // which React 18 lacks, may be called conditionally.
  const scope = !use && useContext(ScopeContext);
  if (!isKey(bloc)) return bloc;
  if (development && process.env.NODE_ENV !== 'production') {
    return lookUp(scope || use!(ScopeContext), bloc, fixWith('BlocProvider')).value;
  }
  return lookUp(scope || use!(ScopeContext), bloc).value;
}
