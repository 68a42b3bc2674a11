import { APPLY } from '../core/internal.js';
import type { AnyBloc } from '../core/observer.js';
import { firstListeners, type MockControls } from './mocks.js';

/** Makes a mock emit these states once something listens to it. Resolves after the last one. */
export function whenListen<State>(
  mock: AnyBloc & { readonly state: State } & Pick<MockControls<AnyBloc>, 'emitState'>,
  states: Iterable<NoInfer<State>> | AsyncIterable<NoInfer<State>>,
  options?: { readonly initialState: NoInfer<State> },
): Promise<void> {
  const listened = firstListeners.get(mock);
  if (!listened) throw new TypeError('whenListen takes a mock, such as new MockCubit(X, state).');
  if (options) mock[APPLY](options.initialState);
  return listened.then(async () => {
    for await (const state of states) {
      if (mock.isClosed) return;
      mock.emitState(state);
    }
  });
}
