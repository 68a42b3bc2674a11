import { countDelivery, deliveries, onCount, working } from './runtime.js';

/** Each task, and whether it waits for handlers too. */
const waiting = /* @__PURE__ */ new Map<() => void, boolean>();

/**
 * Runs `task`, once, when no bloc is calling listeners any more and, if `afterHandlers`, none is
 * in a handler either. `task` must not throw.
 */
export function whenQuiet(task: () => void, afterHandlers: boolean): void {
  waiting.set(task, afterHandlers);
  onCount(settle);
  settle();
}

function settle(): void {
  if (deliveries > 0) return;
  // Counts as a delivery itself, so that what a task causes is queued behind it.
  countDelivery(1);
  for (const [task, afterHandlers] of waiting) {
    if (afterHandlers && working > 0) continue;
    waiting.delete(task);
    task();
  }
  onCount(undefined);
  countDelivery(-1);
  if (waiting.size > 0) onCount(settle);
}
