import { Bloc } from '../core/events/bloc.js';
import { Cubit } from '../core/state/cubit.js';
import type { ProcessResult } from '../core/events/handler.js';
import { COMMIT, WATCH } from '../core/internal.js';
import type { AnyBloc } from '../core/observer.js';
import { ReplayBloc } from '../replay/replay-bloc.js';
import { ReplayCubit } from '../replay/replay-cubit.js';
import { ownReplay } from '../replay/replay.js';
import type { EffectOf, EventOfBloc } from './bloc-test-options.js';
import { bindMockTask } from './mock-task.js';

/** One call to a method of a mock. */
export interface MockCall {
  readonly method: string;
  readonly args: readonly unknown[];
}

/** What a mock has besides the members of its real class. */
export interface MockControls<Real extends AnyBloc> {
  /** The calls to the real class's own methods, which do nothing else, and to its tasks. */
  readonly calls: readonly MockCall[];
  /** Sets the state and tells the listeners. */
  emitState(state: Real['state']): void;
  /** Sends a one-shot effect. */
  emitEffect(effect: EffectOf<Real>): void;
}

type Class<Real> = abstract new (...args: never[]) => Real;

/** Resolves when a mock gets its first listener. */
export const firstListeners = /* @__PURE__ */ new WeakMap<object, Promise<void>>();

/**
 * Stands in for a Cubit class, whose constructor and methods do not run. `members` gives the fields
 * that the constructor would have set, a `mockTask()` for each task, and methods that must answer.
 *
 * @example
 * ```ts
 * const cubit = new MockCubit(CounterCubit, 5);
 * ```
 */
export const MockCubit = function (real: Class<AnyBloc>, state: unknown, members?: object) {
  return withMembers(mock(Cubit, real, state), members);
} as unknown as new <Real extends AnyBloc>(
  real: Class<Real>,
  state: NoInfer<Real['state']>,
  members?: NoInfer<Partial<Real>>,
) => Real & MockControls<Real>;

/** Like `MockCubit`, for a Bloc class. What is passed to `add` or `process` lands in `events`. */
export const MockBloc = function (real: Class<AnyBloc>, state: unknown, members?: object) {
  const bloc = mock(Bloc, real, state);
  const events: unknown[] = [];
  const add = (event: unknown): void => void events.push(event);
  const process = (event: unknown): Promise<ProcessResult> => {
    add(event);
    return Promise.resolve({ status: 'done', state: bloc.state });
  };
  Object.assign(bloc, { events, add, process });
  return withMembers(bloc, members);
} as unknown as new <Real extends AnyBloc & { add(event: never): void }>(
  real: Class<Real>,
  state: NoInfer<Real['state']>,
  members?: NoInfer<Partial<Real>>,
) => Real & MockControls<Real> & { readonly events: readonly EventOfBloc<Real>[] };

type Mock = AnyBloc & { readonly calls: MockCall[] };

function withMembers(bloc: Mock, members: object | undefined): Mock {
  const { calls } = bloc;
  const descriptors = Object.getOwnPropertyDescriptors(members ?? {});
  for (const [method, descriptor] of Object.entries(descriptors)) {
    const bound = bindMockTask(descriptor.value, bloc, method, (args) =>
      calls.push({ method, args }),
    );
    if (bound) descriptor.value = bound;
  }
  return Object.defineProperties(bloc, descriptors);
}

function mock(base: Class<AnyBloc>, real: Class<AnyBloc>, state: unknown): Mock {
  const [kind, other] = base === Bloc ? ['Bloc', 'Cubit'] : ['Cubit', 'Bloc'];
  if (typeof real !== 'function' || !(real.prototype instanceof base)) {
    throw new TypeError(
      `new Mock${kind}(X, state) takes a class that extends ${kind}. For a ${other}, use Mock${other}.`,
    );
  }
  // An instance of the real class on which only the base constructor has run.
  const bloc = Reflect.construct(base, [state], real) as AnyBloc & Record<string, unknown>;
  // Their getters read a timeline, which their constructor would have made.
  if (bloc instanceof ReplayCubit || bloc instanceof ReplayBloc) ownReplay(bloc, { limit: 0 });
  const calls: MockCall[] = [];
  const inherited = base.prototype as Record<string, unknown>;
  for (
    let link = real.prototype as object;
    link !== inherited;
    link = Object.getPrototypeOf(link) as object
  ) {
    for (const [method, { value }] of Object.entries(Object.getOwnPropertyDescriptors(link))) {
      if (
        method === 'constructor' ||
        typeof value !== 'function' ||
        Object.prototype.hasOwnProperty.call(bloc, method)
      )
        continue;
      const isAsync = Reflect.get(value as object, Symbol.toStringTag) === 'AsyncFunction';
      bloc[method] =
        inherited[method] ??
        ((...args: unknown[]) => (
          calls.push({ method, args }),
          isAsync ? Promise.resolve() : undefined
        ));
    }
  }
  const watch = bloc[WATCH].bind(bloc);
  const listened = new Promise<void>((resolve) => {
    bloc[WATCH] = (...subscription) => (subscription[0] && resolve(), watch(...subscription));
  });
  firstListeners.set(bloc, listened);
  return Object.assign(bloc, {
    calls,
    emitState: (next: unknown) => bloc[COMMIT](next),
    emitEffect: (effect: unknown) =>
      (inherited.effect as (effect: unknown) => void).call(bloc, effect),
  });
}
