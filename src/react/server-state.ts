import { providedStates } from '../core/state/server-state.js';
import type { StateSource } from '../core/state/source.js';

/** Notes the state that a server would render this bloc with, unless that is known, or `anew`. */
export const markProvided = (bloc: StateSource<unknown>, anew?: boolean): void => {
  const state = bloc.state;
  if (anew || !providedStates.get(bloc)) providedStates.set(bloc, () => state);
};
