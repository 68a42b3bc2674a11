import { watchSyncEffect } from 'vue';

/**
 * Runs `work` so that what it reads is no dependency of the effect that is running. Vue has no
 * function for that, so the reads go to a watcher that is stopped at once.
 */
export function untracked<Result>(work: () => Result): Result {
  let outcome: (() => Result) | undefined;
  const attempt = (): (() => Result) => {
    try {
      const result = work();
      return () => result;
    } catch (error) {
      return () => {
        throw error;
      };
    }
  };
  watchSyncEffect(() => void (outcome ??= attempt())).stop();
  // In a scope that has stopped, Vue runs no watcher.
  return (outcome ?? work)();
}
