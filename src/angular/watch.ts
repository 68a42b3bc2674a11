import {
  assertInInjectionContext,
  computed,
  DestroyRef,
  inject,
  isSignal,
  type Signal,
  signal,
  untracked,
} from '@angular/core';
import type { EffectSource, StateSource } from '../core/state/source.js';
import { behind, Changing, follow, type Target } from '../scope/changing.js';
import { prepareEffects } from '../scope/effects.js';
import { filtered, type ListenOptions, type StateListener } from '../scope/listen.js';
import { listenTo } from '../scope/listening.js';
import { changingIn, targetOf } from '../scope/provider.js';
import { type BlocRef, isKey } from '../scope/scope.js';
import { type Equals, Selection } from '../scope/select.js';
import { injectHost } from './host.js';
import { onceReady } from './once-ready.js';
import { countWork } from './pending-tasks.js';
import { isInBrowser } from './platform.js';

// Listeners run untracked: a bloc may emit while an effect or a computed runs, and Angular would
// then refuse a signal write (NG0600) or make that effect depend on what the listener reads.

/** A class, a token, an instance, or a signal of an instance, which is then followed. */
export type Watched<Source> = BlocRef<Source> | Signal<Source>;

function injectTarget<Source extends object>(bloc: Watched<Source>): Target<Source> {
  let target = bloc as Target<Source>;
  if (isSignal(bloc) && !behind.has(bloc)) target = changingIn(injectHost(), bloc as () => Source);
  else if (isKey(bloc)) target = targetOf(injectHost(), bloc as BlocRef<Source>);
  // A server would wait without a limit, and what it has not provided may be shared by all requests.
  if (isInBrowser()) countWork(target);
  return target;
}

/** The bloc's state, as a signal. */
export function injectBlocState<State>(bloc: Watched<StateSource<State>>): Signal<State>;
/**
 * A part of the bloc's state, as a signal that changes only when that part does. The selector may
 * read inputs and other signals, and may return a fresh object.
 */
export function injectBlocState<State, Value>(
  bloc: Watched<StateSource<State>>,
  selector: (state: State) => Value,
  equals?: Equals<Value>,
): Signal<Value>;
export function injectBlocState<State, Value>(
  bloc: Watched<StateSource<State>>,
  selector?: (state: State) => Value,
  equals?: Equals<Value>,
): Signal<State | Value> {
  assertInInjectionContext(injectBlocState);
  const target = injectTarget<StateSource<State>>(bloc);
  const state = signal(undefined as State);
  const show = (next: State): void => untracked(() => state.set(next));
  inject(DestroyRef).onDestroy(
    follow(target, (source) => (show(source.state), source.subscribe(show))),
  );
  const selection = new Selection(selector, equals);
  return computed(() => {
    // Reading a changing target makes it move on, which sets `state`.
    if (target instanceof Changing) void target.value;
    return selection.rerun(state());
  });
}

/** Calls `listener` once for each change of state, never for the initial one, until the injector ends. */
export function injectBlocListener<State>(
  bloc: Watched<StateSource<State>>,
  listener: StateListener<State>,
  options?: ListenOptions<State>,
): void {
  assertInInjectionContext(injectBlocListener);
  const hear = filtered(listener, options?.listenWhen);
  inject(DestroyRef).onDestroy(
    follow(injectTarget<StateSource<State>>(bloc), (source) =>
      source.subscribe((state, previous) => untracked(() => hear(state, previous))),
    ),
  );
}

/**
 * Calls `listener` once for each one-shot effect, until the injector ends. In a component, those
 * that waited come when its inputs are set.
 */
export function injectBlocEffect<Effect>(
  bloc: Watched<EffectSource<Effect>>,
  listener: (effect: Effect) => void,
): void {
  assertInInjectionContext(injectBlocEffect);
  const host = injectHost();
  const afterMount = isInBrowser()
    ? (callback: () => void) => host.onMount(callback)
    : (callback: () => void) => void Promise.resolve().then(callback);
  const deliver = onceReady();
  const { start, stop } = listenTo(injectTarget<EffectSource<Effect>>(bloc), (source) =>
    prepareEffects(source, (effect) => deliver(source, () => listener(effect)), afterMount),
  );
  inject(DestroyRef).onDestroy(stop);
  start();
}
