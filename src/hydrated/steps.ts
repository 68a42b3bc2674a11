/**
 * Work that yields whatever a storage returns. Written once, it stays synchronous with a sync
 * storage and waits with an async one.
 */
export type Steps<Result = void> = Generator<unknown, Result, unknown>;

export function* wait<Value>(value: Value | PromiseLike<Value>): Steps<Value> {
  return (yield value) as Value;
}

/** Runs steps for as long as possible without waiting. Returns a promise only if it must wait. */
export function drive<Result>(steps: Steps<Result>, step = steps.next()): Result | Promise<Result> {
  while (!step.done) {
    const value = step.value as Partial<PromiseLike<unknown>> | null | undefined;
    if (typeof value?.then === 'function') {
      return Promise.resolve(value).then(
        (result) => drive(steps, steps.next(result)),
        (error: unknown) => drive(steps, steps.throw(error)),
      );
    }
    step = steps.next(value);
  }
  return step.value;
}
