import { type Condition, type Place, type Weather, WeatherError } from './models';
import type { OpenMeteoClient } from './open-meteo-client';

const WMO_CODES: readonly [Condition, readonly number[]][] = [
  ['clear', [0]],
  ['cloudy', [1, 2, 3, 45, 48]],
  ['rainy', [51, 53, 55, 56, 57, 61, 63, 65, 66, 67, 80, 81, 82, 95, 96, 99]],
  ['snowy', [71, 73, 75, 77, 85, 86]],
];

const tidy = (name: string): string => name.normalize().trim().replace(/\s+/g, ' ');

type Client = Pick<OpenMeteoClient, 'search' | 'current'>;

/** Places and weather in the app's own terms. */
export class WeatherRepository {
  readonly #client: Client;

  constructor(client: Client) {
    this.#client = client;
  }

  suggest(name: string, signal?: AbortSignal): Promise<Place[]> {
    return this.#client.search(tidy(name), 6, signal);
  }

  async weatherAt(where: Place | string, signal?: AbortSignal): Promise<Weather> {
    const [place] =
      typeof where === 'string' ? await this.#client.search(tidy(where), 1, signal) : [where];
    if (!place) throw new WeatherError('locationNotFound');
    const { celsius, code } = await this.#client.current(place, signal);
    const condition = WMO_CODES.find(([, codes]) => codes.includes(code))?.[0] ?? 'unknown';
    return { place, celsius, condition, updatedAt: new Date() };
  }
}
