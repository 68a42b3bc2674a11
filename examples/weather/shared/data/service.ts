import { OpenMeteoClient } from './open-meteo-client';
import { WeatherRepository } from './weather-repository';

/** The server writes `WEATHER` into this tag. */
export const isLive =
  document.querySelector('meta[name="weather-service"]')?.getAttribute('content') === 'live';

/** Sample weather must never be restored as real weather. */
export const storageKey = isLive ? 'weather.live' : 'weather.sample';

export function createRepository(): WeatherRepository {
  const hosts = isLive
    ? { geocoding: 'https://geocoding-api.open-meteo.com', forecast: 'https://api.open-meteo.com' }
    : { geocoding: location.origin, forecast: location.origin };
  return new WeatherRepository(new OpenMeteoClient(hosts));
}
