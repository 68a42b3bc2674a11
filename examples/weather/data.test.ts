// @vitest-environment node
/// <reference types="node" />
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { OpenMeteoClient } from './shared/data/open-meteo-client';
import { WeatherRepository } from './shared/data/weather-repository';

type Reply = [status: number, body: string];
const found: Reply = [200, '{"results":[{"id":1,"name":"Null Island"}]}'];
const weatherWith = (code: number): Reply => [
  200,
  `{"current":{"temperature_2m":0,"weather_code":${code}}}`,
];

async function ask(search: Reply, forecast: Reply, name = 'x') {
  const urls: string[] = [];
  const server = createServer(({ url = '' }, response) => {
    const [status, body] = urls.push(url) === 1 ? search : forecast;
    response.writeHead(status, { connection: 'close' }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const repository = new WeatherRepository(
    new OpenMeteoClient({ geocoding: host, forecast: host }),
  );
  return { ...(await repository.weatherAt(name).finally(() => server.close())), urls };
}

test('text stays text in the URL, and coordinates that are left out are zero', async () => {
  expect((await ask(found, weatherWith(0), ' a&b=<i> ')).urls).toEqual([
    '/v1/search?name=a%26b%3D%3Ci%3E&count=1',
    '/v1/forecast?latitude=0&longitude=0&current=temperature_2m,weather_code',
  ]);
});

test('a name with an area asks for all matches, and suggests six', async () => {
  expect((await ask(found, weatherWith(0), 'London, Canada')).urls[0]).toMatch(/count=100$/);
  const results = Array.from({ length: 9 }, (_, id) => ({ id, name: 'Springfield' }));
  const fetched = vi.spyOn(globalThis, 'fetch').mockResolvedValue(Response.json({ results }));
  const repository = new WeatherRepository(new OpenMeteoClient({ geocoding: '', forecast: '' }));
  expect(await repository.suggest('Springfield, US')).toHaveLength(6);
  fetched.mockRestore();
});

test.each([
  ['clear', [0]],
  ['cloudy', [1, 2, 3, 45, 48]],
  ['rainy', [51, 53, 55, 56, 57, 61, 63, 65, 66, 67, 80, 81, 82, 95, 96, 99]],
  ['snowy', [71, 73, 75, 77, 85, 86]],
  ['unknown', [4, 100, -1]],
])('the codes for %s', async (condition, codes) => {
  for (const code of codes) expect((await ask(found, weatherWith(code))).condition).toBe(condition);
});

const refusal = (status: number): Reply => [status, '{"error":true,"reason":"no"}'];
test.each<[string, boolean, Reply, Reply]>([
  ['locationRequest', false, refusal(400), weatherWith(0)],
  ['locationRequest', false, [200, '<html>'], weatherWith(0)],
  ['locationRequest', true, refusal(429), weatherWith(0)],
  ['locationNotFound', false, [200, '{}'], weatherWith(0)],
  ['weatherRequest', false, found, refusal(500)],
  ['weatherRequest', true, found, [429, 'slow down']],
  ['weatherNotFound', false, found, [200, '{"current":{"temperature_2m":null}}']],
])('a failure of kind %s (rate limit: %s)', async (kind, isRateLimit, search, forecast) => {
  await expect(ask(search, forecast)).rejects.toMatchObject({ failure: { kind, isRateLimit } });
});
