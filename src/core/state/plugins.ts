import { PLUGINS, type Plugin } from '../internal.js';
import type { BlocBase } from './bloc-base.js';
import { sharedOrigin } from './runtime.js';

/** Attaches a plugin after those that the bloc has. They are chained here, so a bloc knows of one. */
export function addPlugin<State>(bloc: BlocBase<State, unknown>, plugin: Plugin<State>): void {
  const earlier = bloc[PLUGINS];
  bloc[PLUGINS] = {
    changed(state, previous, origin) {
      earlier?.changed(state, previous, origin);
      plugin.changed(state, previous, sharedOrigin ?? origin);
    },
    used(isUsed) {
      earlier?.used(isUsed);
      plugin.used?.(isUsed);
    },
    closed: () => Promise.all([earlier, plugin].map(async (each) => each?.closed?.())),
  };
}
