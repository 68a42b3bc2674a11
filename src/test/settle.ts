import { activityOf } from '../core/events/activity.js';
import { cancel } from '../core/events/cancel.js';
import { watchWork } from '../core/events/watch-work.js';
import type { AnyBloc } from '../core/observer.js';
import type { Pace } from './pace.js';

/** A source that has been silent this long is taken to be endless. */
const SILENCE_MS = 50;
/** A source that is still sending after this many such periods is too. */
const MAX_PERIODS = 10;

/**
 * Like `idle()`, but an endless `forEach` counts as at rest once it is silent. After a `wait` it does
 * at once, and so does a handler in `emit.delay` that no event waits for, since the test has said how
 * long to watch.
 */
export async function settle(bloc: AnyBloc, pace: Pace, hasWaited: boolean): Promise<void> {
  const isOver = (): boolean =>
    activityOf(bloc) === 'delaying' ? !hasQueue(bloc) : activityOf(bloc) !== 'busy';
  if (hasWaited) return pace.until(isOver);
  const rest = (): Promise<void> => pace.until(() => /idle|following/.test(activityOf(bloc)));
  await rest();
  for (let period = 0; period < MAX_PERIODS && activityOf(bloc) !== 'idle'; period++) {
    let heard = false;
    const stop = bloc.subscribe(() => (heard = true));
    await pace.sleep(SILENCE_MS);
    await rest();
    stop();
    if (!heard) return;
  }
}

function hasQueue(bloc: AnyBloc): boolean {
  let isFound = false;
  watchWork(bloc, (job) => void (isFound ||= !!job && !job.phase))();
  return isFound;
}

/** Closes without the warning about waiting events, since it is not the app that drops them. */
export function closeQuietly(bloc: AnyBloc): Promise<void> {
  let hasWaiting = false;
  const spared = new Set<unknown>();
  const stop = watchWork(bloc, (job) => {
    if (job?.route.finishOnClose) spared.add(job.event);
    else if (job && !job.phase) hasWaiting = true;
  });
  stop();
  // All at once, so that none starts because the one before it has gone.
  if (hasWaiting) cancel(bloc, undefined, (event) => !spared.has(event));
  return bloc.close();
}
