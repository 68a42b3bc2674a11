import { createHash } from 'node:crypto';
import { findCities } from './cities.js';

const ok = (body) => ({ status: 200, body });
const refuse = (reason, status = 400) => ({ status, body: { error: true, reason } });

/** Answers as Open-Meteo does, with real cities and made-up weather. */
export function answer(path, query) {
  if (path === '/v1/search') return search(query);
  return path === '/v1/forecast' ? forecast(query) : refuse('There is no such endpoint.', 404);
}

function search(query) {
  const count = Number(query.get('count') ?? 10);
  if (!query.has('name')) return refuse('The parameter name is missing.');
  if (!Number.isInteger(count) || count < 1 || count > 100)
    return refuse('count must be from 1 to 100.');
  const results = findCities(query.get('name'), count);
  return ok(results.length > 0 ? { results } : {});
}

function forecast(query) {
  const [latitude, longitude] = ['latitude', 'longitude'].map((name) =>
    Number(query.get(name) || NaN),
  );
  if (!(Math.abs(latitude) <= 90)) return refuse('latitude must be from -90 to 90.');
  if (!(Math.abs(longitude) <= 180)) return refuse('longitude must be from -180 to 180.');
  if (!query.has('current')) return ok({ latitude, longitude });
  const time = `${new Date().toISOString().slice(0, 13)}:00`;
  const [warmth, sky] = createHash('sha256').update(`${latitude} ${longitude} ${time}`).digest();
  const temperature = Math.round(10 * (27 - latitude ** 2 / 150 + warmth / 25 - 5)) / 10;
  const codes = temperature < 1 ? [0, 3, 45, 71, 73, 85] : [0, 0, 1, 3, 45, 53, 63, 95];
  return ok({
    latitude,
    longitude,
    current: { time, temperature_2m: temperature, weather_code: codes[sky % codes.length] },
  });
}
