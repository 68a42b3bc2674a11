import { runtime } from './runtime.js';

const pending = /* @__PURE__ */ new Set<() => void>();

/** Runs `task`, once, when no bloc is calling listeners any more. `task` must not throw. */
export function afterDeliveries(task: () => void): void {
  pending.add(task);
  if (runtime.deliveries === 0) flush();
  else runtime.afterDeliveries = flush;
}

function flush(): void {
  // Counts as a delivery itself, so that what a task causes is queued behind it.
  runtime.deliveries++;
  for (const task of pending) {
    pending.delete(task);
    task();
  }
  runtime.deliveries--;
  runtime.afterDeliveries = undefined;
}
