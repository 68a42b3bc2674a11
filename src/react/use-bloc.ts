import { useContext } from 'react';
import { type BlocRef, resolve } from '../scope/scope.js';
import { fixWith, ScopeContext } from './context.js';

const fix = /* @__PURE__ */ fixWith('BlocProvider');

/** The nearest bloc of this class or token. It does not re-render: `useBlocState` does. */
export function useBloc<Bloc extends object>(bloc: BlocRef<Bloc>): Bloc {
  return resolve(useContext(ScopeContext), bloc, fix);
}
