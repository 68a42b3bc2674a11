import type { App, Plugin } from 'vue';
import { installing } from './host.js';
import { APP, currentRequest, injected, Lifetime } from './lifetime.js';

/** The settings of `blocPlugin`. */
export interface BlocPluginOptions {
  /**
   * On a server, settles when the response has ended. All that the request has created ends then.
   * Without it, that is when Vue has rendered the last HTML.
   */
  readonly until?: PromiseLike<unknown> | undefined;
}

/**
 * Provides for a whole app. `provide` runs for each app that uses the plugin, and may call what a
 * component's setup may. What it creates ends with the app, or on a server with the request.
 *
 * @example
 * ```ts
 * app.use(blocPlugin(() => provideBloc(AuthBloc, () => new AuthBloc())));
 * ```
 */
export function blocPlugin(provide?: () => void, { until }: BlocPluginOptions = {}): Plugin<[]> {
  if (provide !== undefined && typeof provide !== 'function') {
    throw new TypeError('Call blocPlugin with a function: app.use(blocPlugin(() => { … })).');
  }
  if (until !== undefined && typeof until?.then !== 'function') {
    throw new TypeError('blocPlugin: until must be a promise that settles when the response ends.');
  }
  return {
    install(app) {
      const life = app.runWithContext(() => injected(APP)) ?? beginLifetime(app);
      if (until) {
        life.hasDeadline = true;
        until.then(life.end, life.end);
      }
      const mounts: (() => void)[] = [];
      const outer = installing.app;
      installing.app = { life, mounts };
      try {
        if (provide) app.runWithContext(provide);
      } finally {
        installing.app = outer;
      }
      // An app has no hook for this.
      const mount = app.mount.bind(app);
      app.mount = (...args) => {
        const root = mount(...args);
        for (const callback of mounts.splice(0)) callback();
        return root;
      };
    },
  };
}

function beginLifetime(app: App): Lifetime {
  const life = new Lifetime();
  app.provide(APP, life);
  // This runs before the components unmount, and they go first.
  app.onUnmount(() => void Promise.resolve().then(life.leave()));
  // So that a request ends even if only its router guards have used a bloc.
  if (typeof document === 'undefined') {
    let isTied = false;
    app.mixin({ beforeCreate: () => void (isTied ||= !!currentRequest()) });
  }
  return life;
}
