import type { Route } from '../bloc/route-cubit';
import type { SearchState } from '../bloc/search-bloc';
import type { WeatherState } from '../bloc/weather-state';
import type { Condition, Failure } from '../data/models';
import { isLive } from '../data/service';

export const links: readonly { route: Route; label: string }[] = [
  { route: 'weather', label: 'Weather' },
  { route: 'search', label: 'Search' },
  { route: 'settings', label: 'Settings' },
];

export const credit = isLive
  ? { before: 'Weather data by', name: 'Open-Meteo.com', href: 'https://open-meteo.com/' }
  : {
      before: 'Sample data: this weather is made up. Places from',
      name: 'GeoNames',
      href: 'https://www.geonames.org/',
    };

export const licence = 'https://creativecommons.org/licenses/by/4.0/';

const FAILURES: Record<Failure['kind'], string> = {
  locationRequest: 'The search for the place failed.',
  locationNotFound: 'No place of that name was found.',
  weatherRequest: 'The weather could not be loaded.',
  weatherNotFound: 'There is no weather for that place.',
};

const describe = ({ kind, isRateLimit }: Failure): string =>
  FAILURES[kind] + (isRateLimit ? ' The service is busy, so try again in a minute.' : '');

export const themeOf = ({ status, weather }: WeatherState): Condition =>
  status === 'success' && weather ? weather.condition : 'unknown';

export interface Forecast {
  readonly title: string;
  readonly problem: string;
  readonly canSearch: boolean;
  readonly now?: { area: string; condition: Condition; temperature: string; updated: string };
}

/** The words on the weather page. */
export function forecastOf({
  status,
  weather,
  units,
  failure,
  isRefreshing,
}: WeatherState): Forecast {
  const problem = failure ? describe(failure) : '';
  if (status !== 'success' || !weather) {
    const title =
      status === 'loading' ? 'Loading…' : status === 'failure' ? 'No weather' : 'Choose a city';
    return { title, problem, canSearch: status !== 'loading' };
  }
  const { place, celsius, condition, updatedAt } = weather;
  const temperature =
    units === 'celsius' ? `${Math.round(celsius)}°C` : `${Math.round(celsius * 1.8 + 32)}°F`;
  const time = updatedAt.toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
  const updated = isRefreshing ? 'Refreshing…' : `Updated ${time}`;
  return {
    title: place.name,
    problem,
    canSearch: false,
    now: { area: place.area, condition, temperature, updated },
  };
}

export function searchStatusOf({ status, query, places, failure }: SearchState): string {
  if (failure) return describe(failure);
  if (status === 'idle') return 'Type at least two letters.';
  if (status === 'loading') return 'Searching…';
  return places.length > 0
    ? `${places.length} found for “${query}”.`
    : `Nothing found for “${query}”.`;
}
