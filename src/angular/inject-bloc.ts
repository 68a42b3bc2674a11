import { assertInInjectionContext, inject, Injector } from '@angular/core';
import type { Key } from '../core/token.js';
import { type BlocRef, isKey } from '../scope/scope.js';
import { lookUpIn } from './tokens.js';

/** The nearest bloc of this class or token. Its `state` is no signal: `injectBlocState` gives one. */
export function injectBloc<Bloc extends object>(bloc: BlocRef<Bloc>): Bloc {
  assertInInjectionContext(injectBloc);
  return isKey(bloc) ? lookUpIn(inject(Injector), bloc) : bloc;
}

/** The nearest repository of this class or token. */
export function injectRepository<Value>(key: Key<Value>): Value {
  assertInInjectionContext(injectRepository);
  return lookUpIn(inject(Injector), key);
}
