import { activityOf } from '../core/events/activity.js';
import type { AnyBloc } from '../core/observer.js';
import { type Deadline, sleep, waitUntil } from './time.js';

/** A source that has been silent this long is taken to be endless. */
const SILENCE_MS = 50;
/** A source that is still sending after this many such periods is too. */
const MAX_PERIODS = 10;

/** Like `idle()`, but an endless `forEach` counts as at rest: at once or, if `patient`, once silent. */
export async function settle(bloc: AnyBloc, deadline: Deadline, patient: boolean): Promise<void> {
  const rest = (): Promise<void> =>
    waitUntil(() => /idle|following/.test(activityOf(bloc)), deadline);
  await rest();
  for (let period = 0; patient && period < MAX_PERIODS && activityOf(bloc) !== 'idle'; period++) {
    let heard = false;
    const stop = bloc.subscribe(() => (heard = true));
    await sleep(SILENCE_MS);
    await rest();
    stop();
    if (!heard) return;
  }
}
