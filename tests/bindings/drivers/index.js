import { afterEach, describe, vi } from 'vitest';
import * as angular from './angular.js';
import * as react from './react.jsx';
import * as svelte from './svelte.svelte.js';
import * as vue from './vue.js';

const drivers = { react, vue, angular, svelte };

/**
 * Runs `define(mount, name)` for each binding, or for those in `names`.
 * `mount(layers, leaf)` nests one component for each
 * layer, outermost first, around the `leaf`. All of them see one `prop`, which starts as 0.
 *
 * A layer is { overrides }, { bloc, create | value | valueFor(prop), onMount },
 * { repository, create | value | valueFor(prop), dispose }, { together: layers } for several in one
 * component, { keyed: true } to start over for each prop, or { uses: leaf }. But for Angular, it may be
 * { bloc, own: create } or { bloc, memberOf: family }, which the component holds and gives as a value.
 *
 * A leaf may name blocs to `read`, `watch`, `listen` to and hear `effects` of, a `repository`, and a
 * `family` with a `key` or `keyFor(prop)`, whose member it then watches and listens to. It may have
 * `selector`, `equals` and `listenWhen`, and the callbacks `got`, `listener`, `onEffect`, `setUp`,
 * `mounted` and `leaving`. The last three get the bloc that it has `read`.
 */
export function inEachBinding(define, names = Object.keys(drivers)) {
  describe.each(names)('%s', (name) => {
    const driver = drivers[name];
    const views = new Set();
    afterEach(async () => {
      for (const view of views) await view.unmount();
      vi.restoreAllMocks();
    });
    define(async (layers, leaf = {}) => {
      const mounted = await driver.mount(layers, leaf);
      const view = { ...mounted, unmount: () => (views.delete(view), mounted.unmount()) };
      views.add(view);
      return view;
    }, name);
  });
}
