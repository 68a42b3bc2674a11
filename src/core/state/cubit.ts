import { BlocBase } from './bloc-base.js';
import { COMMIT } from '../internal.js';

/**
 * Holds a state that its own methods change.
 *
 * @example
 * ```ts
 * class CounterCubit extends Cubit<number> {
 *   constructor() { super(0); }
 *   increment(): void { this.emit(this.state + 1); }
 * }
 * ```
 */
export abstract class Cubit<State, Effect = never> extends BlocBase<State, Effect> {
  /** Sets the state and tells the listeners. An equal state is skipped, except the first time. */
  protected emit(state: State): void {
    this[COMMIT](state);
  }
}
