import type { StateSource } from '../core/state/source.js';

/** What is recorded for undo. */
export interface ReplayOptions<State> {
  /** How many steps can be undone. Default: all. */
  readonly limit?: number | undefined;
  /** States that this refuses at the time of a step, such as "loading", are stepped over. */
  readonly shouldReplay?: ((state: State) => boolean) | undefined;
}

/** Whether there is a step to undo or redo. */
export interface HistoryState {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

/** Undo and redo for one bloc. */
export interface Replay extends HistoryState {
  /** `canUndo` and `canRedo` as a source that any binding can watch. */
  readonly history: StateSource<HistoryState>;
  /** Goes back one step, if there is one. */
  undo(): void;
  /** Goes forward one step, if there is one. */
  redo(): void;
  /** Forgets all steps. The state stays. */
  clearHistory(): void;
  /** Makes one step of all that is emitted until `work` returns, or its promise settles. */
  group<Result>(work: () => Result): Result;
}
