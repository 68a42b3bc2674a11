import { DELIVERY } from './constants.js';
import { busy, count, onCount } from './runtime.js';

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
  if (busy >= DELIVERY) return;
  // Counts as a delivery itself, so that what a task causes is queued behind it.
  count(DELIVERY);
  for (const [task, afterHandlers] of waiting) {
    if (afterHandlers && busy > DELIVERY) continue;
    waiting.delete(task);
    task();
  }
  onCount(undefined);
  count(-DELIVERY);
  if (waiting.size > 0) onCount(settle);
}
