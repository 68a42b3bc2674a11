import { configure } from 'blocwork';
import { memoryStorage } from 'blocwork/hydrated';
import { blocTest } from 'blocwork/test';
import { pause } from '../shell/pause';
import { RouteCubit } from './shared/bloc/route-cubit';
import { SearchBloc } from './shared/bloc/search-bloc';
import { WeatherCubit } from './shared/bloc/weather-cubit';
import { type Place, WeatherError } from './shared/data/models';
import { WeatherRepository } from './shared/data/weather-repository';

const place = (name: string): Place => ({ id: 1, name, area: '', latitude: 0, longitude: 0 });
const client = {
  search: vi.fn(
    async (name: string) => (
      await pause(name === 'slow' ? 20 : 0),
      name === 'nowhere' ? [] : [place(name)]
    ),
  ),
  current: vi.fn(() => Promise.resolve({ celsius: 20, code: 0 })),
};
const repository = new WeatherRepository(client);
const having = (fields: object) => expect.objectContaining(fields) as never;

beforeEach(() => {
  configure({ storage: memoryStorage() });
  vi.clearAllMocks();
});

blocTest('a fetch loads, and the units toggle', {
  build: () => new WeatherCubit(repository),
  act: (cubit) => cubit.fetchWeather('Oslo').then(() => cubit.toggleUnits()),
  expect: [
    having({ status: 'loading' }),
    having({ status: 'success', units: 'celsius' }),
    having({ units: 'fahrenheit' }),
  ],
});

blocTest('an unknown place is a failure', {
  build: () => new WeatherCubit(repository),
  act: (cubit) => cubit.fetchWeather('nowhere'),
  skip: 1,
  expect: [
    having({ status: 'failure', failure: { kind: 'locationNotFound', isRateLimit: false } }),
  ],
});

blocTest('a slow earlier fetch never overwrites a later one', {
  build: () => new WeatherCubit(repository),
  act: (cubit) => Promise.all([cubit.fetchWeather('slow'), cubit.fetchWeather('Oslo')]),
  verify: ({ state }) => expect(state.weather?.place.name).toBe('Oslo'),
});

blocTest('a failed refresh keeps the last weather', {
  build: () => new WeatherCubit(repository),
  async act(cubit) {
    await cubit.fetchWeather('Oslo');
    client.current.mockRejectedValueOnce(new WeatherError('weatherRequest'));
    await cubit.refresh();
  },
  verify: ({ state }) =>
    expect(state).toMatchObject({
      status: 'success',
      weather: { celsius: 20 },
      failure: { kind: 'weatherRequest' },
    }),
});

blocTest('quick typing makes one search', {
  build: () => new SearchBloc(repository),
  act: (bloc) => ['O', 'Os', ' Oslo '].forEach((query) => bloc.add({ type: 'typed', query })),
  expect: [
    { status: 'loading', query: 'Oslo', places: [] },
    { status: 'done', query: 'Oslo', places: [place('Oslo')] },
  ],
});

blocTest('the route follows the address', {
  build: () => new RouteCubit(),
  act: (route) => (route.open('search'), (location.hash = '#/settings')),
  wait: 20,
  expect: ['search', 'settings'],
});
