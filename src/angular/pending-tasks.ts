import { inject, PendingTasks, PLATFORM_ID, untracked } from '@angular/core';
import { watchActivity } from '../core/events/activity.js';
import { CONFIG } from '../core/internal.js';
import type { AnyBloc } from '../core/observer.js';

/**
 * Makes server rendering wait for the bloc's handlers, except those that only follow a source or
 * a delay, which may never end. Returns the function that stops it.
 */
export function holdServerWhileBusy(bloc: object): () => void {
  if (!(CONFIG in bloc) || inject(PLATFORM_ID) !== 'server') return () => {};
  const tasks = inject(PendingTasks);
  let release: (() => void) | undefined;
  const hold = (isBusy: boolean): void => {
    if (!isBusy) release?.();
    release = isBusy ? untracked(() => tasks.add()) : undefined;
  };
  const stop = watchActivity(bloc as AnyBloc, (activity) => hold(activity === 'busy'));
  return () => (stop(), hold(false));
}
