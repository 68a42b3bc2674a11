import { onDestroy, onMount, untrack } from 'svelte';
import { createSubscriber } from 'svelte/reactivity';
import type { Readable } from 'svelte/store';
import type { EffectSource, StateSource } from '../core/state/source.js';
import { filtered, type ListenOptions, type StateListener } from '../scope/listen.js';
import type { BlocRef } from '../scope/scope.js';
import { type Equals, Selection } from '../scope/select.js';
import { getBloc } from './get-bloc.js';

/** A value that is reactive as `state.current` under runes, and as `$state` like any store. */
export interface BlocState<Value> extends Readable<Value> {
  readonly current: Value;
}

/** The bloc's state. It holds a subscription only while something reactive reads it. */
export function blocState<State>(bloc: BlocRef<StateSource<State>>): BlocState<State>;
/**
 * A part of the bloc's state, which triggers only when that part changes. The selector may return a
 * fresh object. Read through `current`, it also follows the props and runes that the selector reads.
 */
export function blocState<State, Value>(
  bloc: BlocRef<StateSource<State>>,
  selector: (state: State) => Value,
  equals?: Equals<Value>,
): BlocState<Value>;
export function blocState<State, Value>(
  bloc: BlocRef<StateSource<State>>,
  selector?: (state: State) => Value,
  equals?: Equals<Value>,
): BlocState<Value> {
  const source = getBloc<StateSource<State>>(bloc);
  const selection = new Selection(selector, equals);
  const read = (): Value => selection.rerun(source.state);
  let shown: Value;
  const track = createSubscriber((update) =>
    source.subscribe(() =>
      untrack(() => {
        try {
          if (Object.is(read(), shown)) return;
        } catch {
          // The item may be gone. If its component is still there, reading it throws again.
        }
        update();
      }),
    ),
  );
  return {
    get current() {
      track();
      return (shown = read());
    },
    subscribe(run) {
      let value = untrack(read);
      const stop = source.subscribe(() => {
        const previous = value;
        value = untrack(read);
        if (!Object.is(previous, value)) run(value);
      });
      run(value);
      return stop;
    },
  };
}

/** Calls `listener` once for each change of state, never for the initial one, while the component lives. */
export function onBlocChange<State>(
  bloc: BlocRef<StateSource<State>>,
  listener: StateListener<State>,
  options?: ListenOptions<State>,
): void {
  const hear = filtered(listener, options?.listenWhen);
  const source = getBloc<StateSource<State>>(bloc);
  onDestroy(source.subscribe((state, previous) => untrack(() => hear(state, previous))));
}

/** Calls `listener` once for each one-shot effect, while the component is mounted. */
export function onBlocEffect<Effect>(
  bloc: BlocRef<EffectSource<Effect>>,
  listener: (effect: Effect) => void,
): void {
  const source = getBloc<EffectSource<Effect>>(bloc);
  onMount(() => source.onEffect((effect) => untrack(() => listener(effect))));
}
