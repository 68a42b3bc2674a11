import type { BlocBase } from '../core/state/bloc-base.js';
import { addPlugin } from '../core/state/plugins.js';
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
  addPlugin(bloc, timeline);
  return timeline;
}

const owned = /* @__PURE__ */ new WeakMap<object, Replay>();

/** Gives a `ReplayCubit` or `ReplayBloc` its one timeline. */
export function ownReplay<State>(
  bloc: BlocBase<State, unknown>,
  options: ReplayOptions<State>,
): void {
  owned.set(bloc, replay(bloc, options));
}

export const replayOf = (bloc: object): Replay => owned.get(bloc) as Replay;
