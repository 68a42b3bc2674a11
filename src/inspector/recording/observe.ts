import { watchWork } from '../../core/events/watch-work.js';
import { UNHANDLED } from '../../core/internal.js';
import type { AnyBloc, BlocObserver } from '../../core/observer.js';
import type { Recording } from './recording.js';
import { Tracker } from './tracker.js';

/** The observer that fills a recording. Errors still reach the console. */
export function observe(recording: Recording): BlocObserver {
  const trackers = new WeakMap<AnyBloc, Tracker>();
  const trackerOf = (bloc: AnyBloc): Tracker => {
    let tracker = trackers.get(bloc);
    if (!tracker) {
      const created = (tracker = new Tracker(recording, bloc));
      trackers.set(bloc, created);
      watchWork(bloc, (job) => created.heard(job));
    }
    return tracker;
  };
  return {
    onCreate: (bloc) => void trackerOf(bloc),
    onEvent: (bloc, event) => trackerOf(bloc).arrived(event),
    onTransition: (bloc) => trackerOf(bloc).transitions(),
    onChange: (bloc, change) => trackerOf(bloc).changed(change),
    onEffect: (bloc, value) => trackerOf(bloc).did({ kind: 'effect', value }),
    onDone: (bloc, event) => trackerOf(bloc).finished(event),
    onIgnored: (bloc, { value }) => trackerOf(bloc).didOutside({ kind: 'ignored', value }),
    onError: (bloc, value) => (trackerOf(bloc).failed(value), UNHANDLED),
    onClose: (bloc) => recording.close(bloc, trackerOf(bloc).subject),
  };
}
