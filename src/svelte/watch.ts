import { onDestroy, onMount, tick } from 'svelte';
import type { Readable } from 'svelte/store';
import { guard } from '../core/state/report.js';
import { unrestoredStates } from '../core/state/server-state.js';
import type { EffectSource, StateSource } from '../core/state/source.js';
import { createSubscriber, isTracking, untrack } from '../peers/svelte.js';
import { behind, Changing, current, follow, type Target } from '../scope/changing.js';
import { prepareEffects } from '../scope/effects.js';
import { COMMIT_WITHIN_MS } from '../scope/limits.js';
import {
  filtered,
  type ListenOptions,
  prepareListener,
  type StateListener,
} from '../scope/listen.js';
import { listenTo } from '../scope/listening.js';
import { changingIn, targetOf } from '../scope/provider.js';
import type { BlocRef } from '../scope/scope.js';
import { type Equals, Selection } from '../scope/select.js';
import { FirstRender } from './first-render.js';
import { host } from './host.js';

/** A value that is reactive as `state.current` under runes, and as `$state` like any store. */
export interface BlocState<Value> extends Readable<Value> {
  readonly current: Value;
}

/** A class, a token, an instance, or a reactive `{ current }`, which is then followed. */
export type Watched<Source> = BlocRef<Source> | { readonly current: Source };

function getTarget<Source extends object>(bloc: Watched<Source>): Target<Source> {
  const isBox =
    typeof bloc === 'object' &&
    bloc &&
    'current' in bloc &&
    !('subscribe' in bloc || 'onEffect' in bloc);
  if (isBox && !behind.has(bloc)) return changingIn(host, () => bloc.current);
  return targetOf(host, bloc as BlocRef<Source>);
}

/** The bloc's state. It holds a subscription only while something reactive reads it. */
export function blocState<State>(bloc: Watched<StateSource<State>>): BlocState<State>;
/**
 * A part of the bloc's state, which triggers only when that part changes. The selector may return a
 * fresh object. Read through `current`, it also follows the props and runes that the selector reads.
 */
export function blocState<State, Value>(
  bloc: Watched<StateSource<State>>,
  selector: (state: State) => Value,
  equals?: Equals<Value>,
): BlocState<Value>;
export function blocState<State, Value>(
  bloc: Watched<StateSource<State>>,
  selector?: (state: State) => Value,
  equals?: Equals<Value>,
): BlocState<Value> {
  const target = getTarget<StateSource<State>>(bloc);
  const selection = new Selection(selector, equals);
  const mayDiffer = target instanceof Changing || unrestoredStates.has(target);
  const first = mayDiffer ? new FirstRender() : undefined;
  /** Only who can be refreshed is given the server's state. */
  const read = (refresh?: () => void): Value => {
    const source = current(target);
    return selection.rerun(first && refresh ? first.stateOf(source, refresh) : source.state);
  };

  let shown: Value;
  let update: (() => void) | undefined;
  let checked: State;
  /** Whether someone, such as an earlier listener, has read a new value that the others have yet to see. */
  let isAhead = false;
  const check = (): void =>
    untrack(() => {
      const wasAhead = isAhead;
      isAhead = false;
      try {
        checked = current(target).state;
        if (Object.is(read(check), shown) && !wasAhead) return;
      } catch {
        // The item may be gone. If its component is still there, reading it throws again.
      }
      update?.();
    });
  const track = createSubscriber((changed) => {
    update = changed;
    return follow(target, (source) => {
      [checked, isAhead] = [source.state, false];
      return source.subscribe(check);
    });
  });

  return {
    get current() {
      track();
      // A script that copies the state gets the real one.
      if (first && !first.isOver && !isTracking()) return read();
      const value = read(check);
      isAhead ||= !Object.is(value, shown) && !Object.is(current(target).state, checked);
      return (shown = value);
    },
    subscribe(run) {
      let isLive = false;
      const refresh = (isRetry?: boolean): unknown => {
        if (!isLive) return;
        const previous = value;
        try {
          value = untrack(() => read(again));
        } catch (error) {
          if (isRetry) throw error;
          // The item may be gone. That counts only if its component is still there afterwards.
          return void tick().then(() => guard(current(target), () => refresh(true)));
        }
        return Object.is(previous, value) || run(value);
      };
      const again = (): unknown => refresh();
      let value = untrack(() => read(again));
      const stop = follow(target, (source) => (again(), source.subscribe(again)));
      isLive = true;
      run(value);
      return () => ((isLive = false), stop());
    },
  };
}

/** Calls `listener` once for each change of state, never for the initial one, while the component lives. */
export function onBlocChange<State>(
  bloc: Watched<StateSource<State>>,
  listener: StateListener<State>,
  options?: ListenOptions<State>,
): void {
  const hear = filtered(listener, options?.listenWhen);
  const { start, wait, pause, stop } = listenTo(getTarget<StateSource<State>>(bloc), (source) =>
    prepareListener(source, (state, previous) => untrack(() => hear(state, previous))),
  );
  let isSettled = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const settle = (): void => ((isSettled = true), clearTimeout(timer));
  onMount(() => (settle(), start()));
  onDestroy(() => (settle(), stop()));
  start();
  // Svelte runs no clean-up for a component that fails before it has mounted. So one that is not
  // there by now hears the rest when it mounts, if it ever does.
  void Promise.resolve().then(() => {
    if (isSettled) return;
    wait();
    timer = setTimeout(pause, COMMIT_WITHIN_MS);
    (timer as { unref?(): void }).unref?.();
  });
}

/** Calls `listener` once for each one-shot effect, while the component is mounted. */
export function onBlocEffect<Effect>(
  bloc: Watched<EffectSource<Effect>>,
  listener: (effect: Effect) => void,
): void {
  const { start, stop } = listenTo(getTarget<EffectSource<Effect>>(bloc), (source) =>
    prepareEffects(source, (effect) => untrack(() => listener(effect))),
  );
  onMount(() => (start(), stop));
}
