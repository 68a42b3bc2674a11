import { withOverrides } from 'blocwork';
import { memoryStorage } from 'blocwork/hydrated';
import { findRaces, type RaceDefer } from 'blocwork/test';
import { SearchBloc } from './shared/bloc/search-bloc';
import { WeatherCubit } from './shared/bloc/weather-cubit';
import { type Place, type Weather, WeatherError } from './shared/data/models';
import { WeatherRepository } from './shared/data/weather-repository';

/** A state that holds the real time would differ from run to run. */
class TimelessRepository extends WeatherRepository {
  override async weatherAt(where: Place | string, signal?: AbortSignal): Promise<Weather> {
    return { ...(await super.weatherAt(where, signal)), updatedAt: new Date(0) };
  }
}

const repositoryWith = (defer: RaceDefer) =>
  new TimelessRepository({
    search: defer('search', (name: string): Place[] => [
      { id: 1, name, area: '', latitude: 0, longitude: 0 },
    ]),
    current: defer('current', () => ({ celsius: 20, code: 0 })),
  });
const failures = () => new WeatherError('weatherRequest');

test('suggestions belong to the last query, in any order of answers', async () => {
  await findRaces({
    build: (defer) => new SearchBloc(repositoryWith(defer)),
    events: ['Os', 'Osl', 'O', 'Oslo'].map((query) => ({ type: 'typed' as const, query })),
    failures,
    exhaustive: true,
  });
});

test('fetching, refreshing and changing the units do not get in the way of each other', async () => {
  await findRaces({
    build: (defer) =>
      withOverrides({ storage: memoryStorage() }, () => new WeatherCubit(repositoryWith(defer))),
    events: [
      (cubit) => cubit.fetchWeather('Oslo'),
      (cubit) => cubit.refresh(),
      (cubit) => cubit.toggleUnits(),
      (cubit) => cubit.fetchWeather('Rome'),
    ],
    failures,
    exhaustive: true,
  });
});
