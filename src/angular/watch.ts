import { computed, DestroyRef, inject, type Signal, signal, untracked } from '@angular/core';
import type { EffectSource, StateSource } from '../core/state/source.js';
import { filtered, type ListenOptions, type StateListener } from '../scope/listen.js';
import type { BlocRef } from '../scope/scope.js';
import { type Equals, Selection } from '../scope/select.js';
import { injectBloc } from './inject-bloc.js';

// Listeners run untracked: a bloc may emit while an effect or a computed runs, and Angular would
// then refuse a signal write (NG0600) or make that effect depend on what the listener reads.

/** The bloc's state, as a signal. */
export function injectBlocState<State>(bloc: BlocRef<StateSource<State>>): Signal<State>;
/**
 * A part of the bloc's state, as a signal that changes only when that part does. The selector may
 * read inputs and other signals, and may return a fresh object.
 */
export function injectBlocState<State, Value>(
  bloc: BlocRef<StateSource<State>>,
  selector: (state: State) => Value,
  equals?: Equals<Value>,
): Signal<Value>;
export function injectBlocState<State, Value>(
  bloc: BlocRef<StateSource<State>>,
  selector?: (state: State) => Value,
  equals?: Equals<Value>,
): Signal<State | Value> {
  const source = injectBloc<StateSource<State>>(bloc);
  const state = signal(source.state);
  injectBlocListener(source, (next) => state.set(next));
  const selection = new Selection(selector, equals);
  return computed(() => selection.rerun(state()));
}

/** Calls `listener` once for each change of state, never for the initial one, until the injector ends. */
export function injectBlocListener<State>(
  bloc: BlocRef<StateSource<State>>,
  listener: StateListener<State>,
  options?: ListenOptions<State>,
): void {
  const hear = filtered(listener, options?.listenWhen);
  const source = injectBloc<StateSource<State>>(bloc);
  inject(DestroyRef).onDestroy(
    source.subscribe((state, previous) => untracked(() => hear(state, previous))),
  );
}

/** Calls `listener` once for each one-shot effect, until the injector ends. */
export function injectBlocEffect<Effect>(
  bloc: BlocRef<EffectSource<Effect>>,
  listener: (effect: Effect) => void,
): void {
  const source = injectBloc<EffectSource<Effect>>(bloc);
  inject(DestroyRef).onDestroy(source.onEffect((effect) => untracked(() => listener(effect))));
}
