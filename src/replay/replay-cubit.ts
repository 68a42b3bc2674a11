import { Cubit } from '../core/state/cubit.js';
import type { StateSource } from '../core/state/source.js';
import type { HistoryState, Replay, ReplayOptions } from './options.js';
import { ownReplay, replayOf } from './replay.js';

/** A Cubit with undo and redo. */
export abstract class ReplayCubit<State, Effect = never>
  extends Cubit<State, Effect>
  implements Replay
{
  constructor(initialState: State, options: ReplayOptions<State> = {}) {
    super(initialState);
    ownReplay(this, options);
  }

  get canUndo(): boolean {
    return replayOf(this).canUndo;
  }

  get canRedo(): boolean {
    return replayOf(this).canRedo;
  }

  /** `canUndo` and `canRedo` as a source that any binding can watch. */
  get history(): StateSource<HistoryState> {
    return replayOf(this).history;
  }

  /** Goes back one step, if there is one. */
  undo(): void {
    replayOf(this).undo();
  }

  /** Goes forward one step, if there is one. */
  redo(): void {
    replayOf(this).redo();
  }

  /** Forgets all steps. The state stays. */
  clearHistory(): void {
    replayOf(this).clearHistory();
  }

  /** Makes one step of all that is emitted until `work` returns, or its promise settles. */
  group<Result>(work: () => Result): Result {
    return replayOf(this).group(work);
  }
}
