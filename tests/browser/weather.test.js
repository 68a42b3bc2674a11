import { describe, expect, test } from 'vitest';
import { serveSite } from '../../scripts/lib/site.js';
import { deferred } from '../support/blocs.js';
import { button, eventually, expectAccessible, phone, useBrowser } from './browser.js';

const session = useBrowser();
const heading = (page) => page.getByRole('heading', { level: 1 }).textContent();
const weather = (celsius, code) => ({
  json: { current: { temperature_2m: celsius, weather_code: code } },
});

async function searchFor(page, text) {
  await page.getByRole('link', { name: 'Search' }).click();
  await page.getByLabel('City').fill(text);
}

describe.each(['react', 'vue', 'angular', 'svelte'])('%s', (framework) => {
  const path = `/weather/${framework}/`;

  test('search by keyboard, change units, fail a refresh, pull to refresh, reload', async () => {
    const page = await session.open(path, await session.context(phone));
    await page.route('**/v1/forecast*', (route) => route.fulfill(weather(20, 61)));
    await page.getByText('Sample data').waitFor();
    await expectAccessible(page);

    await page.getByRole('link', { name: 'Find a city' }).press('Enter');
    await eventually(() => page.evaluate(() => document.activeElement.ariaLabel)).toBe('City');
    await page.keyboard.type('sao paulo');
    await page.getByText('found for “sao paulo”').waitFor();
    await expectAccessible(page);
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    await page.getByText('20°C').waitFor();
    expect([await heading(page), await page.locator('.sky').getAttribute('data-theme')]).toEqual([
      'São Paulo',
      'rainy',
    ]);

    await page.getByRole('link', { name: 'Settings' }).click();
    await page.getByRole('switch').press('Space');
    await expectAccessible(page);
    await page.goBack();
    await page.route('**/v1/forecast*', (route) =>
      route.fulfill({ status: 429, json: { error: true, reason: 'limit' } }),
    );
    await button(page, 'Refresh').click();
    await page.getByRole('alert').getByText('try again in a minute').waitFor();
    expect(await page.locator('.huge').textContent()).toBe('68°F');
    await expectAccessible(page);

    await page.route('**/v1/forecast*', (route) => route.fulfill(weather(0, 71)));
    const touch = await page.context().newCDPSession(page);
    for (const [type, y] of [
      ['touchStart', 150],
      ['touchMove', 200],
      ['touchMove', 300],
      ['touchEnd'],
    ]) {
      await touch.send('Input.dispatchTouchEvent', { type, touchPoints: y ? [{ x: 30, y }] : [] });
    }
    await page.getByText('32°F').waitFor();

    await page.route('**/v1/forecast*', () => {});
    await page.addInitScript(() => {
      window.headings = new Set();
      const note = () => window.headings.add(document.querySelector('h1')?.textContent);
      new MutationObserver(note).observe(document, {
        childList: true,
        subtree: true,
        characterData: true,
      });
    });
    await page.reload();
    await page.getByText('32°F').waitFor();
    expect(await page.evaluate(() => [...window.headings].filter(Boolean))).toEqual(['São Paulo']);
  });

  test('a slow earlier search never shows, and odd text stays text', async () => {
    const page = await session.open(path);
    const slow = deferred();
    await page.route('**/v1/search?name=Berlin*', slow.resolve);
    await searchFor(page, 'Berlin');
    const held = await slow.promise;
    const aborted = page.waitForEvent('requestfailed');
    await page.getByLabel('City').fill('a&b=<i>');
    await page.getByText('Nothing found for “a&b=<i>”.').waitFor();
    expect((await aborted).url()).toBe(held.request().url());
    await page.keyboard.press('Enter');
    await page.getByText('No place of that name was found.').waitFor();
  });
});

test.each(['sao paulo', ' São Paulo ', 'SAO PAULO', 'Sa\u0303o\u00a0Paulo, Brazil'])(
  '"%s" finds São Paulo',
  async (text) => {
    const page = await session.open('/weather/react/');
    await searchFor(page, text);
    await page.keyboard.press('Enter');
    await page.getByText('°C').waitFor();
    expect([
      await heading(page),
      await page.locator('.forecast .soft').first().textContent(),
    ]).toEqual(['São Paulo', 'Brazil']);
  },
);

test('an area after a comma finds a city that a larger one hides', async () => {
  const page = await session.open('/weather/react/');
  await searchFor(page, 'London, Canada');
  await page.keyboard.press('Enter');
  await page.getByText('°C').waitFor();
  expect(await page.locator('.forecast .soft').first().textContent()).toBe('Canada');
});

test("the sample service keeps to Open-Meteo's protocol", async () => {
  const get = (path) =>
    fetch(`${session.site.url}/v1/${path}`).then(async (reply) => [
      reply.status,
      await reply.json(),
    ]);
  const refused = [400, { error: true, reason: expect.any(String) }];
  expect(await get('search?name=B')).toEqual([200, {}]);
  expect(await get('search?name=Berlin&count=0')).toEqual(refused);
  expect(await get('forecast?latitude=91&longitude=0')).toEqual(refused);
  expect((await get('search?name=Ber&count=3'))[1].results).toHaveLength(3);
  expect(await get('search?name=London,Canada&count=1')).toEqual([200, {}]);
  expect((await get('search?name=London,C&count=1'))[1].results[0].country_code).toBe('GB');
});

test('the live setting asks Open-Meteo and credits it', async () => {
  const live = await serveSite({ weather: 'live' });
  const context = await session.context();
  // Answered here, so that nothing leaves the machine.
  const asked = [];
  await context.route(/^https:/, (route) => {
    const { host } = new URL(route.request().url());
    asked.push(host);
    return route.fulfill(
      host.startsWith('geo') ? { json: { results: [{ id: 1, name: 'Oslo' }] } } : weather(5, 0),
    );
  });
  const page = await session.open(`${live.url}/weather/react/`, context);
  await searchFor(page, 'Oslo');
  await button(page, 'Oslo').click();
  await page.getByText('5°C').waitFor();
  expect(asked).toEqual(['geocoding-api.open-meteo.com', 'api.open-meteo.com']);
  expect(await page.locator('.credit').textContent()).toBe(
    'Weather data by Open-Meteo.com (CC BY 4.0).',
  );
  live.close();
});
