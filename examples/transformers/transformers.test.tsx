import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { restartable } from 'blocwork';
import { blocTest, MockBloc } from 'blocwork/test';
import { TimelineBloc } from './bloc/timeline-bloc';
import { Timelines } from './view/timelines';

blocTest('the timeline notes how each press ended', {
  setUp: () => vi.useFakeTimers({ now: 0 }),
  build: () => new TimelineBloc(restartable()),
  act: (bloc) => (bloc.add({ type: 'pressed' }), bloc.add({ type: 'pressed' })),
  verify: ({ state }) =>
    expect(state).toMatchObject([
      { status: 'cancelled', endedAt: 0 },
      { status: 'done', endedAt: 800 },
    ]),
  tearDown: () => vi.useRealTimers(),
});

test('the view names each outcome, and the button presses every lane', async () => {
  const lane = () =>
    new MockBloc(TimelineBloc, [{ id: 1, status: 'dropped', addedAt: 0, endedAt: 0 }]);
  const blocs = { a: lane(), b: lane() };
  render(<Timelines blocs={blocs} />);
  await userEvent.click(screen.getByRole('button'));
  expect(screen.getAllByLabelText('Press 1 dropped')).toHaveLength(2);
  expect([blocs.a.events, blocs.b.events]).toEqual([[{ type: 'pressed' }], [{ type: 'pressed' }]]);
});
