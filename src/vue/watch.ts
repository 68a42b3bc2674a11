import {
  type ComponentInternalInstance,
  computed,
  getCurrentInstance,
  isRef,
  nextTick,
  onActivated,
  onBeforeMount,
  onDeactivated,
  onMounted,
  type Ref,
  shallowRef,
} from 'vue';
import { unrestoredStates } from '../core/state/server-state.js';
import type { EffectSource, StateSource } from '../core/state/source.js';
import { behind, Changing, follow, type Target } from '../scope/changing.js';
import { prepareEffects } from '../scope/effects.js';
import {
  filtered,
  type ListenOptions,
  type Prepared,
  prepareListener,
  type StateListener,
} from '../scope/listen.js';
import { listenTo } from '../scope/listening.js';
import { changingIn, targetOf } from '../scope/provider.js';
import type { BlocRef } from '../scope/scope.js';
import { type Equals, Selection } from '../scope/select.js';
import { apart, currentComponent, host, onEnd } from './host.js';
import { currentRequest } from './lifetime.js';
import { outlivesComponent } from './outlives.js';
import { untracked } from './untracked.js';

/** A class, a token, an instance, or a ref of an instance, which is then followed. */
export type Watched<Source> = BlocRef<Source> | Readonly<Ref<Source>>;

function useTarget<Source extends object>(bloc: Watched<Source>): Target<Source> {
  if (isRef(bloc) && !behind.has(bloc)) return changingIn(host, () => bloc.value);
  return targetOf(host, bloc as BlocRef<Source>);
}

/** The bloc's state, as a read-only ref. */
export function useBlocState<State>(bloc: Watched<StateSource<State>>): Readonly<Ref<State>>;
/**
 * A part of the bloc's state, as a read-only ref that triggers only when that part changes. The
 * selector may read props and other refs, and may return a fresh object.
 */
export function useBlocState<State, Value>(
  bloc: Watched<StateSource<State>>,
  selector: (state: State) => Value,
  equals?: Equals<Value>,
): Readonly<Ref<Value>>;
export function useBlocState<State, Value>(
  bloc: Watched<StateSource<State>>,
  selector?: (state: State) => Value,
  equals?: Equals<Value>,
): Readonly<Ref<State | Value>> {
  const target = useTarget<StateSource<State>>(bloc);
  const state = shallowRef() as Ref<State>;
  // Reading a changing target makes it move on, which sets `state`.
  const pull = (): unknown => target instanceof Changing && target.value;
  let source!: StateSource<State>;
  const update = (): void => void (state.value = source.state);
  pull();
  onEnd(follow(target, (next) => ((source = next), update(), next.subscribe(update))));
  // A component has an element before it mounts only when it takes over the server's HTML.
  const instance = getCurrentInstance();
  const unrestored = unrestoredStates.get(source);
  if (unrestored && instance?.vnode.el && !instance.isMounted) {
    state.value = unrestored() as State;
    onMounted(update);
  }
  const selection = new Selection(selector, equals);
  return computed(() => (pull(), selection.rerun(state.value)));
}

/**
 * Calls `listener` once for each change of state from this call on, beginning when the component
 * mounts. It pauses while `KeepAlive` hides the component, and catches up once when it is shown.
 */
export function useBlocListener<State>(
  bloc: Watched<StateSource<State>>,
  listener: StateListener<State>,
  options?: ListenOptions<State>,
): void {
  const narrowed = filtered(listener, options?.listenWhen);
  const hear: StateListener<State> = (state, previous) =>
    untracked(() => narrowed(state, previous));
  const target = useTarget<StateSource<State>>(bloc);
  whileShown(target, (source) => prepareListener(source, hear), onBeforeMount);
}

/**
 * Calls `listener` once for each one-shot effect, beginning when the component has mounted. Under
 * `KeepAlive`, effects wait while it is hidden.
 */
export function useBlocEffect<Effect>(
  bloc: Watched<EffectSource<Effect>>,
  listener: (effect: Effect) => void,
): void {
  const target = useTarget<EffectSource<Effect>>(bloc);
  const hear = (effect: Effect): unknown => untracked(() => listener(effect));
  whileShown(target, (source) => prepareEffects(source, hear), onMounted);
}

function whileShown<Source>(
  target: Target<Source>,
  prepare: (source: Source) => Prepared,
  onReady: (callback: () => void) => void,
): void {
  const component = currentComponent();
  // Nothing is shown on a server.
  if (component && currentRequest()) return;
  const { start, pause, stop } = listenTo(target, prepare);
  onEnd(stop);
  if (!component || apart.depth) return start();
  const instance = getCurrentInstance();
  if (outlivesComponent()) {
    // The component only set it off, and may never mount.
    onReady(start);
    return void Promise.resolve().then(start);
  }
  // Vue does not deactivate what mounts in a hidden page. That page may be on its way back, though.
  const begin = (): void =>
    isHidden(instance) ? void nextTick(() => isHidden(instance) && pause()) : start();
  if (instance?.isMounted) begin();
  else onReady(begin);
  onActivated(start);
  onDeactivated(pause);
}

const isHidden = (instance: ComponentInternalInstance | null): boolean =>
  !!instance && (instance.isDeactivated || isHidden(instance.parent));
