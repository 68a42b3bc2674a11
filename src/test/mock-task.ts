import { taskRoutes } from '../core/events/selection.js';
import { type Task, task } from '../core/events/task.js';
import type { AnyBloc } from '../core/observer.js';

type Work = (...args: unknown[]) => unknown;

const works = /* @__PURE__ */ new WeakMap<object, Work>();

/**
 * Names a task among the members of a mock. It records its calls and resolves as `done`.
 *
 * @param work - Runs on each call. While its promise is open, the call shows in `pending`.
 * @example
 * ```ts
 * const weather = new MockCubit(WeatherCubit, state, { load: mockTask() });
 * ```
 */
export function mockTask<Args extends unknown[], State>(
  work?: (...args: NoInfer<Args>) => unknown,
): Task<Args, State> {
  if (work !== undefined && typeof work !== 'function') {
    throw new TypeError('mockTask takes nothing, or a function, as in mockTask(() => promise).');
  }
  const unbound = (): never => {
    throw new TypeError(
      'A mockTask goes in a mock: new MockCubit(X, state, { load: mockTask() }).',
    );
  };
  works.set(unbound, (work as Work | undefined) ?? (() => {}));
  return unbound;
}

/** Makes a real task of the mock, if `member` came from `mockTask`. */
export function bindMockTask(
  member: unknown,
  bloc: AnyBloc,
  name: string,
  record: (args: unknown[]) => void,
): Task<unknown[]> | undefined {
  const work = works.get(member as object);
  if (!work) return undefined;
  // Each call starts at once, whichever transformer the app has made the default.
  const run = task(bloc, (_, ...args: unknown[]) => work(...args) as PromiseLike<void>, {
    name,
    transformer: () => (job) => job.start(),
  });
  const call: Task<unknown[]> = (...args) => (record(args), run(...args));
  taskRoutes.set(call, taskRoutes.get(run) as never);
  return call;
}
