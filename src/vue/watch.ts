import {
  computed,
  getCurrentInstance,
  onActivated,
  onBeforeMount,
  onDeactivated,
  onMounted,
  type Ref,
  shallowRef,
} from 'vue';
import { unrestoredStates } from '../core/state/server-state.js';
import type { EffectSource, StateSource } from '../core/state/source.js';
import {
  filtered,
  type ListenOptions,
  prepareListener,
  type StateListener,
} from '../scope/listen.js';
import type { BlocRef } from '../scope/scope.js';
import { type Equals, Selection } from '../scope/select.js';
import { host } from './host.js';
import { useBloc } from './use-bloc.js';

/** The bloc's state, as a read-only ref. */
export function useBlocState<State>(bloc: BlocRef<StateSource<State>>): Readonly<Ref<State>>;
/**
 * A part of the bloc's state, as a read-only ref that triggers only when that part changes. The
 * selector may read props and other refs, and may return a fresh object.
 */
export function useBlocState<State, Value>(
  bloc: BlocRef<StateSource<State>>,
  selector: (state: State) => Value,
  equals?: Equals<Value>,
): Readonly<Ref<Value>>;
export function useBlocState<State, Value>(
  bloc: BlocRef<StateSource<State>>,
  selector?: (state: State) => Value,
  equals?: Equals<Value>,
): Readonly<Ref<State | Value>> {
  const source = useBloc<StateSource<State>>(bloc);
  const state = shallowRef(source.state) as Ref<State>;
  const update = (): void => void (state.value = source.state);
  host.onDestroy(source.subscribe(update));
  // A component has an element before it mounts only when it takes over the server's HTML.
  const instance = getCurrentInstance();
  const unrestored = unrestoredStates.get(source);
  if (unrestored && instance?.vnode.el && !instance.isMounted) {
    state.value = unrestored() as State;
    onMounted(update);
  }
  const selection = new Selection(selector, equals);
  return computed(() => selection.rerun(state.value));
}

/**
 * Calls `listener` once for each change of state, never for the initial one. It pauses while
 * `KeepAlive` hides the component, and catches up once when it is shown again.
 */
export function useBlocListener<State>(
  bloc: BlocRef<StateSource<State>>,
  listener: StateListener<State>,
  options?: ListenOptions<State>,
): void {
  whileShown(
    prepareListener(useBloc<StateSource<State>>(bloc), filtered(listener, options?.listenWhen)),
  );
}

/** Calls `listener` once for each one-shot effect. Under `KeepAlive`, effects wait while it is hidden. */
export function useBlocEffect<Effect>(
  bloc: BlocRef<EffectSource<Effect>>,
  listener: (effect: Effect) => void,
): void {
  const source = useBloc<EffectSource<Effect>>(bloc);
  whileShown(() => source.onEffect(listener));
}

function whileShown(attach: () => () => void): void {
  let stop: (() => void) | undefined;
  const start = (): void => void (stop ??= attach());
  const pause = (): void => {
    stop?.();
    stop = undefined;
  };
  host.onDestroy(pause);
  const instance = getCurrentInstance();
  if (!instance) return start();
  if (instance.isMounted) start();
  else onBeforeMount(start);
  onActivated(start);
  onDeactivated(pause);
}
