import { withOverrides } from 'blocwork';
import { memoryStorage } from 'blocwork/hydrated';
import { findRaces, type RaceDefer, type RaceEvent } from 'blocwork/test';
import { GameBloc } from './game/bloc/game-bloc';
import { GameRepository } from './game/data/game-repository';
import { StatsCubit } from './stats/bloc/stats-cubit';

const build = (defer: RaceDefer) =>
  withOverrides({ storage: memoryStorage() }, () => {
    const load = defer('load', () => ({ answers: ['kebab'], guesses: ['kebab', 'abbey'] }));
    const repository = new GameRepository(load);
    return { game: new GameBloc(repository), stats: new StatsCubit(repository) };
  });

type Step = RaceEvent<ReturnType<typeof build>>;
const start: Step = ({ game }) => game.add({ type: 'started' });
const guess =
  (word: string): Step =>
  ({ game }) =>
    [...word, 'Enter'].forEach((key) => game.add({ type: 'keyPressed', key }));

test('keys typed while the words load are not lost', async () => {
  await findRaces({ build, events: [start, start, guess('abbey')], exhaustive: true });
});

test('a win counts once, and keys after it do not reach the next game', async () => {
  const events = [start, guess('kebab'), guess('kebab'), start, guess('abbey')];
  await findRaces({ build, events, failures: true, exhaustive: true });
});
