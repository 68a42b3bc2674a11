import type { EventLoop } from './event-loop.js';
import { LOOP } from '../internal.js';

/** The event loop of a Bloc. A Cubit has none. */
export const loopOf = (bloc: object): EventLoop | undefined =>
  (bloc as { [LOOP]?: EventLoop })[LOOP];

/** `following`: all that is left are handlers that follow a source, and events queued behind them. */
export function activityOf(bloc: object): 'idle' | 'following' | 'busy' {
  const loop = loopOf(bloc);
  if (!loop?.oldest) return 'idle';
  let follows = false;
  for (let job: EventLoop['oldest'] = loop.oldest; job; job = job.newer) {
    if (job.isRunning ? job.following <= 0 : loop.holds > 0) return 'busy';
    follows ||= job.isRunning;
  }
  return follows ? 'following' : 'busy';
}
