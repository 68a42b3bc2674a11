import { isEqual } from '../core/state/equality.js';

/** Compares two selected values. */
export type Equals<Value> = (previous: Value, next: Value) => boolean;

const NONE = {};

/**
 * Gives a selector's previous result again when the state is the same or the new result is
 * equal. It is one flat object because a long list asks thousands of these on every change.
 */
export class Selection<State, Value> {
  readonly #selector: ((state: State) => Value) | undefined;
  readonly #equals: Equals<Value>;
  #state: unknown = NONE;
  #value: unknown;

  /** The result of `earlier`, which had another selector, counts as the previous one. */
  constructor(
    selector?: (state: State) => Value,
    equals?: Equals<Value>,
    earlier?: Selection<State, Value>,
  ) {
    this.#selector = selector;
    this.#equals = equals ?? (selector ? isEqual : Object.is);
    this.#value = earlier ? earlier.#value : NONE;
  }

  of(state: State): Value {
    return Object.is(this.#state, state) ? (this.#value as Value) : this.rerun(state);
  }

  /** Also for a state it has seen, since the selector may read reactive values of its own. */
  rerun(state: State): Value {
    const value = this.#selector ? this.#selector(state) : state;
    const previous = this.#value;
    const isSame = Object.is(value, previous);
    if (!isSame && (previous === NONE || !this.#equals(previous as Value, value as Value))) {
      this.#value = value;
    }
    // A result that is stable needs no memo, and storing a young state in old objects is costly.
    this.#state = isSame ? NONE : state;
    return this.#value as Value;
  }
}
