import { PLUGINS } from '../core/internal.js';
import type { AnyBloc } from '../core/observer.js';

// A persisted bloc has to tell a rival for its key from the bloc that it replaces.

const pluginOf = (bloc: unknown): AnyBloc[typeof PLUGINS] =>
  (bloc as AnyBloc | undefined)?.[PLUGINS];

/** Its component is leaving, so what it emits from now on is its last word. */
export const markLeaving = (bloc: unknown): void =>
  (bloc as AnyBloc | undefined)?.[PLUGINS]?.used(false);

/** Its component has mounted, and after `delay` any predecessor has left. Returns the cancel. */
export function markInUse(bloc: unknown, delay = 0): () => void {
  if (!pluginOf(bloc)) return () => {};
  const timer = setTimeout(() => pluginOf(bloc)?.used(true), delay);
  return () => clearTimeout(timer);
}
