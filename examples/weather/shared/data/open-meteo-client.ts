import * as z from 'zod/mini';
import { type Failure, type Place, WeatherError } from './models';

const TIMEOUT_MS = 10_000;
const MAX_COUNT = 100;

// The service leaves out `results` when nothing matches, and any field that is zero or empty.
const number = z._default(z.number(), 0);
const text = z.optional(z.string());
const searchSchema = z.object({
  results: z._default(
    z.array(
      z.object({
        id: number,
        name: z.string(),
        latitude: number,
        longitude: number,
        admin1: text,
        country: text,
      }),
    ),
    [],
  ),
});
const currentSchema = z.object({
  current: z.object({ temperature_2m: z.number(), weather_code: z.number() }),
});

export interface Hosts {
  readonly geocoding: string;
  readonly forecast: string;
}

/** Speaks Open-Meteo's protocol, and knows nothing of the app. */
export class OpenMeteoClient {
  readonly #hosts: Hosts;

  constructor(hosts: Hosts) {
    this.#hosts = hosts;
  }

  async search(name: string, count: number, signal?: AbortSignal): Promise<Place[]> {
    // The service cuts its matches to `count` before it looks at the area after a comma.
    const query = new URLSearchParams({ name, count: `${name.includes(',') ? MAX_COUNT : count}` });
    const body = searchSchema.safeParse(
      await get(`${this.#hosts.geocoding}/v1/search?${query}`, 'locationRequest', signal),
    );
    if (!body.success) throw new WeatherError('locationRequest', { cause: body.error });
    return body.data.results.slice(0, count).map(({ admin1, country, ...place }) => ({
      ...place,
      area: [admin1, country].filter(Boolean).join(', '),
    }));
  }

  async current(place: Place, signal?: AbortSignal): Promise<{ celsius: number; code: number }> {
    const query = `latitude=${place.latitude}&longitude=${place.longitude}&current=temperature_2m,weather_code`;
    const body = currentSchema.safeParse(
      await get(`${this.#hosts.forecast}/v1/forecast?${query}`, 'weatherRequest', signal),
    );
    if (!body.success) throw new WeatherError('weatherNotFound', { cause: body.error });
    return { celsius: body.data.current.temperature_2m, code: body.data.current.weather_code };
  }
}

async function get(url: string, kind: Failure['kind'], signal?: AbortSignal): Promise<unknown> {
  let status: number | undefined;
  try {
    const response = await fetch(url, {
      signal: AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(signal ? [signal] : [])]),
    });
    status = response.status;
    const body = (await response.json()) as { reason?: string } | null;
    if (!response.ok) throw new Error(body?.reason);
    return body;
  } catch (cause) {
    signal?.throwIfAborted();
    throw new WeatherError(kind, { status, cause });
  }
}
