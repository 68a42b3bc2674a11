export { blocTest } from './bloc-test.js';
export type { BlocTestOptions, EffectOf, EventOfBloc, Expected } from './bloc-test-options.js';
export { findRaces } from './races/find-races.js';
export { mockTask } from './mock-task.js';
export { MockBloc, MockCubit } from './mocks.js';
export type { MockCall, MockControls } from './mocks.js';
export { RaceError } from './races/race-error.js';
export type {
  Defer,
  DeferredStream,
  FindRacesOptions,
  RaceContext,
  RaceDefer,
  RaceEvent,
  RaceState,
} from './races/options.js';
export { setTestRunner } from './runner.js';
export type { TestRunner } from './runner.js';
export { whenListen } from './when-listen.js';
