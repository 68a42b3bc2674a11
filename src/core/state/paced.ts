import { checkDuration, realClock } from '../clock.js';
import { currentConfig } from '../config.js';
import { type DerivedSource, fromFeed } from './derive.js';
import { serverState } from './server-state.js';
import type { StateSource } from './source.js';
import { checkSource, watch } from './watch.js';

/** How slowly `paced` follows, in milliseconds. */
export type Pace =
  | { readonly debounce: number; readonly throttle?: never }
  | { readonly throttle: number; readonly debounce?: never };

/**
 * A source that follows another more slowly: after `debounce` ms of quiet, or at most once in
 * `throttle` ms. It always ends on the latest state, at once if the source closes. While nothing
 * watches it, it holds no timer and shows the source's current state.
 */
export function paced<State>(source: StateSource<State>, pace: Pace): DerivedSource<State> {
  checkSource('paced', source);
  const { debounce, throttle } = pace ?? {};
  if ((debounce === undefined) === (throttle === undefined)) {
    throw new TypeError('paced: pass either { debounce: 300 } or { throttle: 300 }.');
  }
  const ms = debounce ?? throttle;
  checkDuration(ms, `paced(source, { ${debounce === undefined ? 'throttle' : 'debounce'}: % })`);
  const { clock = realClock } = currentConfig();
  let shown: [State] | undefined;
  return fromFeed({
    owner: source,
    read: () => (shown ? shown[0] : source.state),
    readOnServer: () => serverState(source),
    connect(changed, end) {
      let stopTimer: (() => void) | undefined;
      const show = (): void => {
        shown = [source.state];
        changed();
      };
      const pass = (): void => {
        stopTimer = undefined;
        if (Object.is(shown?.[0], source.state)) return;
        if (throttle !== undefined) stopTimer = clock(ms, pass);
        show();
      };
      const heard = (): void => {
        if (throttle !== undefined) return stopTimer ? undefined : pass();
        stopTimer?.();
        stopTimer = clock(ms, pass);
      };
      shown = [source.state];
      const unsubscribe = watch(source, heard, () => (stopTimer?.(), show(), end()));
      return () => {
        unsubscribe();
        stopTimer?.();
        shown = undefined;
      };
    },
  });
}
