import { development } from '../development.js';
import type { BlocBase } from '../state/bloc-base.js';
import { checkGenerator } from './checks.js';
import { submit } from './dispatch.js';
import { loopOf } from './event-loop.js';
import type { Emitter, ProcessResult, WorkOptions } from './handler.js';
import { addRoute, type EventHooks } from './route.js';
import { ignore } from './run.js';
import { checkBloc, taskRoutes } from './selection.js';

/** A Bloc's own hooks are typed for its events, so they do not hear its tasks. */
const hooks: EventHooks = { onEvent: ignore, onTransition: ignore, onDone: ignore };

/** What a call to a task is to transformers, to `when` and to observers. */
export interface TaskEvent<Args extends readonly unknown[] = readonly unknown[]> {
  /** The task's `name`. */
  readonly type: string;
  readonly args: Args;
}

/** A method that runs as a handler does. Its promise tells how the call ended, and never rejects. */
export type Task<Args extends readonly unknown[] = [], State = unknown> = (
  ...args: Args
) => Promise<ProcessResult<State>>;

declare const none: unique symbol;
type Literal = '' | 0 | false | { [key: string]: Literal } | Literal[];
/** No value fits it. It only stops the compiler from widening `yield { status: 'idle' }` to a string. */
type KeepLiterals = Literal & { [none]: never };

/** The settings of `task`. */
export interface TaskOptions<Args extends readonly unknown[], State> extends WorkOptions<
  TaskEvent<Args>,
  State
> {
  /** The `type` that observers see. Default: `'task'`. */
  readonly name?: string | undefined;
}

/**
 * Gives a Cubit or a Bloc a method with all that a handler has: its own `emit`, any transformer,
 * cancellation and the observer's hooks.
 *
 * @example
 * ```ts
 * class CityCubit extends Cubit<Weather | null> {
 *   readonly load = task(this, async (emit, city: string) => emit(await api.get(city, emit.signal)), {
 *     transformer: restartable(),
 *   });
 * }
 * ```
 */
export function task<State, Effect, Args extends unknown[]>(
  bloc: BlocBase<State, Effect>,
  handler: (
    emit: Emitter<NoInfer<State>, NoInfer<Effect>>,
    ...args: Args
  ) => void | PromiseLike<void | ProcessResult> | AsyncIterable<NoInfer<State> | KeepLiterals>,
  options?: NoInfer<TaskOptions<Args, State>>,
): Task<Args, State> {
  checkBloc('task', bloc);
  if (typeof handler !== 'function') {
    throw new TypeError('task: pass a function, as in task(this, async (emit, id) => …).');
  }
  if ((options as { cancelOn?: unknown } | undefined)?.cancelOn !== undefined) {
    throw new TypeError(
      'task: cancelOn is for events. Call cancel(this, this.theTask) where it should stop.',
    );
  }
  if (development && process.env.NODE_ENV !== 'production') checkGenerator(handler);
  const type = options?.name ?? 'task';
  const loop = loopOf(bloc);
  const handle = ({ args }: TaskEvent<Args>, emit: Emitter<State, Effect>): unknown =>
    handler(emit, ...args);
  const route = addRoute(loop, handle, options, [], hooks);
  const plan = { loop, routes: [route], hooks };
  const call: Task<Args, State> = (...args) =>
    new Promise((resolve) => submit(plan, { type, args }, resolve));
  taskRoutes.set(call, route);
  return call;
}
