import * as angular from '@angular/core';
import { watchActivity } from '../core/events/activity.js';
import type { AnyBloc } from '../core/observer.js';
import { BlocBase } from '../core/state/bloc-base.js';
import { follow, type Target } from '../scope/changing.js';
import { noop } from '../scope/replaced.js';
import { isInBrowser } from './platform.js';

/** How long a bloc may keep a browser app from being stable. */
const LIMIT_MS = 3000;

interface Counter {
  /** One for each provider or component that wants the bloc counted. */
  readonly users: Set<{ readonly injector: angular.Injector }>;
  stop(): void;
}

const apps = /* @__PURE__ */ new WeakMap<object, WeakMap<object, Counter>>();

/** Makes the bloc's handlers and tasks pending tasks of the app, until the injection context ends. */
export function countWork(target: Target<object>): void {
  const tasks = angular.inject(angular.PendingTasks, { optional: true });
  if (!tasks) return;
  const injector = angular.inject(angular.Injector);
  const zone = isInBrowser() ? angular.inject(angular.NgZone) : undefined;
  const counters = apps.get(tasks) ?? new WeakMap<object, Counter>();
  apps.set(tasks, counters);
  const stop = follow(target, (bloc) => {
    if (!(bloc instanceof BlocBase)) return noop;
    const counter = counters.get(bloc) ?? count(bloc as AnyBloc, tasks, zone);
    const user = { injector };
    counters.set(bloc, counter);
    counter.users.add(user);
    return () => {
      counter.users.delete(user);
      if (counter.users.size === 0 && counters.delete(bloc)) counter.stop();
    };
  });
  angular.inject(angular.DestroyRef).onDestroy(stop);
}

/** Returns what makes a bloc's last work a pending task, since that outlasts the injection context. */
export function countEndings(): (ending: unknown) => void {
  const tasks = angular.inject(angular.PendingTasks, { optional: true });
  const zone = tasks && isInBrowser() ? angular.inject(angular.NgZone) : undefined;
  return (ending) => {
    if (!tasks || !(ending instanceof Object && 'then' in ending)) return;
    let release: (() => void) | undefined = angular.untracked(() => tasks.add());
    const rest = (): void => {
      clearTimeout(timer);
      release?.();
      release = undefined;
    };
    const timer = zone?.runOutsideAngular(() => setTimeout(rest, LIMIT_MS));
    // Through a promise of our own, so that the next bloc up has begun to end before this rests.
    void Promise.resolve(ending).then(noop, noop).then(rest);
  };
}

/** Without a `zone` this is a server, which waits for as long as it takes. */
function count(bloc: AnyBloc, tasks: angular.PendingTasks, zone?: angular.NgZone): Counter {
  const users: Counter['users'] = new Set();
  let release: (() => void) | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const rest = (): void => {
    clearTimeout(timer);
    angular.untracked(() => release?.());
    release = undefined;
  };
  const heard = (activity: string): void => {
    if (activity !== 'busy') return rest();
    release = angular.untracked(() => tasks.add());
    timer = zone?.runOutsideAngular(() => setTimeout(giveUp, LIMIT_MS));
  };
  // Only once the app has been stable, or a poll that is a chain of events would count again first.
  const giveUp = (): void => {
    stop();
    const [user] = users;
    void user?.injector
      .get(angular.ApplicationRef)
      .whenStable()
      .then(() => users.size > 0 && (unwatch = watchActivity(bloc, heard, { fromNow: true })));
  };
  const stop = (): void => (unwatch(), rest());

  let unwatch = watchActivity(bloc, heard);
  return { users, stop };
}
