import * as React from 'react';
import { type BlocRef, isKey, lookUp } from '../scope/scope.js';
import { fixWith, ScopeContext } from './context.js';

const fix = /* @__PURE__ */ fixWith('BlocProvider');

/** The nearest bloc of this class or token. It does not re-render: `useBlocState` does. */
export function useBloc<Bloc extends object>(bloc: BlocRef<Bloc>): Bloc {
  // Reading a context slows each update of a long list, and an instance needs none. Only `use`,
  // which React 18 lacks, may be called conditionally.
  const scope = (React as Partial<typeof React>).use ? undefined : React.useContext(ScopeContext);
  return isKey(bloc) ? lookUp(scope ?? React.use(ScopeContext), bloc, fix) : bloc;
}
