import { findRaces } from 'blocwork/test';
import { recipes } from './bloc/recipes';
import { TimelineBloc } from './bloc/timeline-bloc';

// Each press holds the times at which it came, started and ended.
beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }));
afterEach(() => void vi.useRealTimers());

test.each(Object.entries(recipes))('under %s every press is shown to end', async (_, recipe) => {
  await findRaces({
    build: () => new TimelineBloc(recipe),
    events: [{ type: 'pressed' }, { type: 'pressed' }, { type: 'pressed' }],
    invariant: (presses, { settled }) =>
      !settled || presses.filter(({ status }) => !/queued|running/.test(status)).length === 3,
    exhaustive: true,
  });
});
