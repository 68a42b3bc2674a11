import { assertInInjectionContext, inject, Injector, untracked } from '@angular/core';
import type { Key } from '../core/token.js';
import { type BlocRef, isKey } from '../scope/scope.js';
import { OWNER } from './owner.js';
import { lookUpIn } from './tokens.js';

/** The nearest bloc of this class or token. Its `state` is no signal: `injectBlocState` gives one. */
export function injectBloc<Bloc extends object>(bloc: BlocRef<Bloc>): Bloc {
  assertInInjectionContext(injectBloc);
  return isKey(bloc) ? injectRepository(bloc) : bloc;
}

/** The nearest repository of this class or token. */
export function injectRepository<Value>(key: Key<Value>): Value {
  assertInInjectionContext(injectRepository);
  const first = lookUpIn(inject(Injector), key);
  // Angular keeps the first value for good, but the provider may have moved on.
  const provided = inject(OWNER, { optional: true })?.find(key, first);
  return provided ? (untracked(() => provided.value) as Value) : first;
}
