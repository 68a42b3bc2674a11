import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { BlocProvider, MultiBlocProvider } from 'blocwork/react';
import { MockBloc, MockCubit, mockTask } from 'blocwork/test';
import { SearchPage } from './react/search-page';
import { SettingsPage } from './react/settings-page';
import { WeatherPage } from './react/weather-page';
import { RouteCubit } from './shared/bloc/route-cubit';
import { SearchBloc } from './shared/bloc/search-bloc';
import { WeatherCubit } from './shared/bloc/weather-cubit';
import { stateFrom } from './shared/bloc/weather-state';

const place = { id: 1, name: 'Oslo', area: 'Norway', latitude: 60, longitude: 11 };
const loaded = stateFrom({
  units: 'fahrenheit',
  weather: { place, celsius: -40, condition: 'snowy', updatedAt: new Date(0) },
});

test('the weather and settings pages show the state and call the Cubit', async () => {
  const weather = new MockCubit(WeatherCubit, loaded, {
    fetchWeather: mockTask(),
    refresh: mockTask(),
  });
  render(
    <BlocProvider value={weather}>
      <WeatherPage />
      <SettingsPage />
    </BlocProvider>,
  );
  expect(screen.getByText('-40°F')).toBeDefined();
  await userEvent.click(screen.getByText('Refresh'));
  await userEvent.click(screen.getByRole('switch', { checked: true }));
  expect(weather.calls.map((call) => call.method)).toEqual(['refresh', 'toggleUnits']);
});

test('choosing a suggestion fetches it and goes back', async () => {
  const weather = new MockCubit(WeatherCubit, loaded, {
    fetchWeather: mockTask(),
    refresh: mockTask(),
  });
  const route = new MockCubit(RouteCubit, 'search');
  const search = new MockBloc(SearchBloc, { status: 'done', query: 'os', places: [place] });
  const providers = [
    <BlocProvider value={weather} />,
    <BlocProvider value={route} />,
    <BlocProvider value={search} />,
  ];
  render(
    <MultiBlocProvider providers={providers}>
      <SearchPage />
    </MultiBlocProvider>,
  );
  await userEvent.keyboard('o');
  await userEvent.click(screen.getByText('Oslo'));
  expect(search.events).toEqual([{ type: 'typed', query: 'o' }]);
  expect([...weather.calls, ...route.calls]).toEqual([
    { method: 'fetchWeather', args: [place] },
    { method: 'open', args: ['weather'] },
  ]);
});
