export type { HistoryState, Replay, ReplayOptions } from './options.js';
export { replay } from './replay.js';
export { ReplayBloc } from './replay-bloc.js';
export { ReplayCubit } from './replay-cubit.js';
