import { isEqual } from '../core/equality.js';

/** Compares two selected values. */
export type Equals<Value> = (previous: Value, next: Value) => boolean;

/**
 * Wraps a selector so that it runs once for each state, and gives its previous result again when
 * the new one is equal. `last` carries that result over from an earlier selector.
 */
export function memoSelector<State, Value>(
  selector: ((state: State) => Value) | undefined,
  equals: Equals<Value> = isEqual,
  last: { current?: [Value] } = {},
): (state: State) => Value {
  let input: State;
  let output: [Value] | undefined;
  return (state) => {
    if (!output || !Object.is(input, state)) {
      const value = selector ? selector(state) : (state as unknown as Value);
      const previous = output ?? last.current;
      last.current = output = previous && equals(previous[0], value) ? previous : [value];
      input = state;
    }
    return output[0];
  };
}
