import { inject, PendingTasks, PLATFORM_ID, untracked } from '@angular/core';
import { activityOf, loopOf } from '../core/events/activity.js';

/** How often the server looks whether a busy bloc has come to rest. */
const POLL_MS = 2;

/**
 * Makes server rendering wait for the bloc's handlers, except those that only follow a source,
 * which may never end. Returns the function that stops it.
 */
export function holdServerWhileBusy(bloc: object): () => void {
  const loop = loopOf(bloc);
  if (!loop || inject(PLATFORM_ID) !== 'server') return () => {};
  const tasks = inject(PendingTasks);
  let release: (() => void) | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const rest = (): void => {
    clearTimeout(timer);
    release?.();
    release = undefined;
  };
  const poll = (): void => {
    timer = setTimeout(() => (activityOf(bloc) === 'busy' ? poll() : rest()), POLL_MS);
  };
  const hold = (): void => {
    if (release) return;
    release = untracked(() => tasks.add());
    poll();
  };
  // Wrapped on this one loop, so that no other bloc's hot path pays for it.
  const open = loop.open.bind(loop);
  loop.open = (job) => (open(job), hold());
  if (loop.oldest) hold();
  return () => {
    loop.open = open;
    rest();
  };
}
