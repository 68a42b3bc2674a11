import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { configure } from 'blocwork';
import { memoryStorage } from 'blocwork/hydrated';
import { BlocProvider } from 'blocwork/react';
import { blocTest, MockBloc, MockCubit } from 'blocwork/test';
import { GameBloc } from './game/bloc/game-bloc';
import type { GameState } from './game/bloc/game-state';
import { score } from './game/bloc/score';
import { GameRepository } from './game/data/game-repository';
import { Board } from './game/view/board';
import { Keyboard } from './game/view/keyboard';
import { StatsCubit } from './stats/bloc/stats-cubit';
import { StatsPanel } from './stats/view/stats-panel';

beforeEach(() => configure({ storage: memoryStorage() }));

const repository = new GameRepository(() =>
  Promise.resolve({ answers: ['abbey'], guesses: ['abbey', 'kebab'] }),
);
const playing: GameState = { status: 'playing', answer: 'abbey', guesses: [], typed: '' };
const type = (bloc: GameBloc, ...words: string[]) =>
  words
    .flatMap((word) => [...word, 'Enter'])
    .forEach((key) => bloc.add({ type: 'keyPressed', key }));

test.each([
  ['kebab', 'abbey', 'absent misplaced right misplaced misplaced'],
  ['speed', 'abide', 'absent absent misplaced absent misplaced'],
  ['geese', 'those', 'absent absent absent right right'],
])('%s against %s scores repeated letters once each', (guess, answer, marks) => {
  expect(score(guess, answer).join(' ')).toBe(marks);
});

blocTest('keys typed while a word is checked wait, and none counts after the win', {
  build: () => new GameBloc(repository),
  act: (bloc) =>
    bloc.process({ type: 'started' }).then(() => type(bloc, 'KEBAB', 'abbey', 'kebab')),
  verify: ({ state }) =>
    expect(state).toEqual({ ...playing, status: 'won', guesses: ['kebab', 'abbey'] }),
});

blocTest('five misses lose', {
  build: () => new GameBloc(repository),
  seed: playing,
  act: (bloc) => type(bloc, ...Array<string>(6).fill('kebab')),
  verify: ({ state }) => expect([state.status, state.guesses.length]).toEqual(['lost', 5]),
});

blocTest('a short or unknown word costs no try', {
  build: () => new GameBloc(repository),
  seed: playing,
  act: (bloc) => type(bloc, 'zz', 'zzz'),
  effects: [{ message: 'Not enough letters.' }, { message: 'Not in the word list.' }],
});

blocTest('the statistics follow the repository', {
  build: () => new StatsCubit(repository),
  act: (stats) => (
    [true, true, false, true].forEach((won) => repository.recordResult(won)),
    stats.reset()
  ),
  skip: 3,
  expect: [
    { played: 4, won: 3, streak: 1, longestStreak: 2 },
    { played: 0, won: 0, streak: 0, longestStreak: 0 },
  ],
});

test('the board names each mark, and both keyboards add events', async () => {
  const game = new MockBloc(GameBloc, { ...playing, guesses: ['kebab'] });
  render(
    <BlocProvider value={game}>
      <Board />
      <Keyboard />
    </BlocProvider>,
  );
  expect(screen.getByRole('img', { name: 'k absent' })).toBeDefined();
  await userEvent.click(screen.getByRole('button', { name: 'b right' }));
  await userEvent.keyboard('{Enter}');
  expect(game.events).toEqual([
    { type: 'keyPressed', key: 'b' },
    { type: 'keyPressed', key: 'Enter' },
  ]);
});

test('the panel shows the share of wins', () => {
  const stats = new MockCubit(StatsCubit, { played: 3, won: 2, streak: 0, longestStreak: 2 });
  render(
    <BlocProvider value={stats}>
      <StatsPanel />
    </BlocProvider>,
  );
  expect(screen.getByText('Win %').nextSibling?.textContent).toBe('67');
});
