import type { StateSource } from './source.js';

type Readers = WeakMap<object, () => unknown>;

/** What a provided bloc held when it was provided. */
export const providedStates: Readers = /* @__PURE__ */ new WeakMap();

/** What a persisted or derived source holds when nothing is restored from storage. */
export const unrestoredStates: Readers = /* @__PURE__ */ new WeakMap();

/** The state that the server renders, and that the client must therefore render first. */
export function serverState<State>(source: StateSource<State>): State {
  const read = unrestoredStates.get(source) ?? providedStates.get(source);
  return read ? (read() as State) : source.state;
}
