/**
 * Work that yields whatever a storage returns. Written once, it stays synchronous with a sync
 * storage and waits with an async one.
 */
export type Steps<Result = void> = Generator<unknown, Result, unknown>;

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';

export function* wait<Value>(value: Value | PromiseLike<Value>): Steps<Value> {
  return (yield value) as Value;
}

/** A call as a step, made when its turn comes. */
export function* later(call: () => unknown): Steps {
  yield call();
}

/** Runs steps for as long as possible without waiting, and goes on the moment a `then` calls back. */
export function drive<Result>(
  steps: Steps<Result>,
  resolve: (result: Result) => void,
  reject: (error: unknown) => void,
): void {
  const resume = (method: 'next' | 'throw') => (input?: unknown) => {
    let step;
    try {
      step = steps[method](input);
      while (!step.done && !isThenable(step.value)) step = steps.next(step.value);
    } catch (error) {
      return reject(error);
    }
    if (step.done) resolve(step.value);
    else (step.value as PromiseLike<unknown>).then(resume('next'), resume('throw'));
  };
  resume('next')();
}

/** The result of the steps, or a promise of it if they have to wait. */
export function outcome<Result>(steps: Steps<Result>): Result | Promise<Result> {
  let resolve = (result: Result): unknown => (known = () => result);
  let reject = (error: unknown): unknown =>
    (known = () => {
      throw error;
    });
  let known = (): Result | Promise<Result> =>
    new Promise<Result>((...settle) => ([resolve, reject] = settle));
  drive(
    steps,
    (result) => resolve(result),
    (error) => reject(error),
  );
  return known();
}
