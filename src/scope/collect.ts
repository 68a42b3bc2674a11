import { guard } from '../core/state/report.js';
import type { Dispose } from './provision.js';

let registry: FinalizationRegistry<() => void> | undefined;

/**
 * Ends `value` when `owner` is collected, unless the returned function is called first. It is the
 * last resort where a framework drops an owner without a word, so never use it for a mounted one.
 */
export function endWhenCollected<Value>(
  owner: object,
  value: Value,
  dispose: Dispose<Value>,
): () => void {
  if (typeof FinalizationRegistry !== 'function') return () => {};
  registry ??= new FinalizationRegistry(run);
  // `bind`, because a closure made here would keep the owner reachable.
  registry.register(owner, dispose.bind(undefined, value), owner);
  return () => void registry?.unregister(owner);
}

const run = (end: () => void): void => guard(undefined, end);
