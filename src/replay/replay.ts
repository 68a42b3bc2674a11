import type { BlocBase } from '../core/state/bloc-base.js';
import { PLUGINS } from '../core/internal.js';
import type { Replay, ReplayOptions } from './options.js';
import { Timeline } from './timeline.js';

/**
 * Records a bloc's states for undo and redo. `ReplayCubit` and `ReplayBloc` call it; call it
 * yourself to give undo to a bloc that extends something else, such as `HydratedBloc`.
 */
export function replay<State>(
  bloc: BlocBase<State, unknown>,
  options: ReplayOptions<NoInfer<State>> = {},
): Replay {
  const { limit = Infinity } = options;
  if (limit !== Infinity && !(Number.isInteger(limit) && limit >= 0)) {
    throw new RangeError(
      `The undo limit is ${limit}. Pass a whole number from 0, or leave it out.`,
    );
  }
  const timeline = new Timeline(bloc, options);
  (bloc[PLUGINS] ??= []).push(timeline);
  return timeline;
}

const owned = /* @__PURE__ */ new WeakMap<object, Replay>();

/** The one timeline of a `ReplayCubit` or `ReplayBloc`. A mock runs no constructor and gets an empty one. */
export function replayOf<State>(
  bloc: BlocBase<State, unknown>,
  options: ReplayOptions<State> = { limit: 0 },
): Replay {
  let timeline = owned.get(bloc);
  if (!timeline) owned.set(bloc, (timeline = replay(bloc, options)));
  return timeline;
}
