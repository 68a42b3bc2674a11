import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as blocwork from 'blocwork';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { entries } from '../../scripts/lib/entries.js';
import { node, root } from '../../scripts/lib/run.js';
import { serveFolder } from '../support/static-host.js';
import { eventually, expectAccessible, phone, useBrowser } from './browser.js';

const session = useBrowser();
const pages = readdirSync(join(root, 'docs'), { recursive: true })
  .map((name) => `docs/${name.replaceAll('\\', '/')}`)
  .filter((page) => page.endsWith('.md') && !page.startsWith('docs/api/'));
const addressOf = (page) => page.replace(/md$/, 'html');
const diagramsIn = (page) =>
  readFileSync(join(root, page), 'utf8').split(/^```mermaid/m).length - 1;

let host;
beforeAll(async () => {
  node(['scripts/site.js'], { env: { BASE: 'some/path' }, stdio: 'pipe' });
  host = await serveFolder(join(root, 'site'), '/some/path/');
});
afterAll(() => host?.close());

const strays = [];
afterEach(() => expect(strays.splice(0)).toEqual([]));

/** A page that can reach nothing outside the site. An attempt fails the test. */
async function open(base, path, options) {
  const context = await session.context(options);
  await context.route(
    (url) => !url.href.startsWith(base),
    (route) => (strays.push(route.request().url()), route.abort()),
  );
  return session.open(base + path, context);
}

const isAlive = (page) => page.waitForFunction(() => document.querySelector('#app').__vue_app__);

/** Follows every link from the home page. Gives each page's ids, and the links that lead nowhere. */
async function crawl(base) {
  const idsOf = new Map();
  const dead = [];
  const parser = new DOMParser();
  const links = [{ from: base, to: new URL(base) }];
  for (const { from, to } of links) {
    const address = to.origin + to.pathname;
    if (!idsOf.has(address)) {
      const response = address.startsWith(base) && (await fetch(address));
      const isPage = response.ok && response.headers.get('content-type').includes('html');
      const page = parser.parseFromString(isPage ? await response.text() : '', 'text/html');
      idsOf.set(address, response.ok && [...page.querySelectorAll('[id]')].map(({ id }) => id));
      for (const element of page.querySelectorAll('[href], [src]')) {
        const url = new URL(element.getAttribute('href') ?? element.getAttribute('src'), address);
        const mayLeave = element.tagName === 'A' || url.protocol === 'data:';
        if (url.origin === location.origin || !mayLeave) links.push({ from: address, to: url });
      }
    }
    const ids = idsOf.get(address);
    if (!ids || (to.hash && !ids.includes(decodeURIComponent(to.hash.slice(1)))))
      dead.push(`${from}: ${to}`);
  }
  return { reached: [...idsOf.keys()].map((address) => address.slice(base.length)), dead };
}

describe.each([
  ['served', () => `${session.site.url}/`],
  ['as static files under a sub-path', () => host.url],
])('the site, %s', (_, base) => {
  test('every page is reached, and no link, anchor or picture is dead', async () => {
    const { reached, dead } = await (await open(base(), '')).evaluate(crawl, base());
    expect(dead).toEqual([]);
    expect(reached).toEqual(expect.arrayContaining([...pages.map(addressOf), 'api/', 'todos/']));
  });

  test('search finds the manual and the reference, and leads there', async () => {
    const page = await open(base(), '');
    await isAlive(page);
    for (const [query, address] of [
      ['finishing on close', 'docs/async.html#finishing-on-close'],
      ['refresh token', 'docs/recipes/token-refresh.html#token-refresh'],
      ['useBlocEffect', 'api/blocwork.react.html#usebloceffect'],
    ]) {
      await page.getByRole('button', { name: 'Search' }).click();
      await page.locator('#localsearch-input').fill(query);
      await page.locator(`.results li:nth-child(-n + 3) a.result[href$="${address}"]`).click();
      await page.waitForURL(base() + address);
      await page.locator(`#${address.split('#')[1]}`).waitFor();
    }
  });

  test('every diagram is drawn, and again for the dark theme', async () => {
    const page = await open(base(), '');
    for (const name of pages.filter(diagramsIn)) {
      await page.goto(base() + addressOf(name));
      await eventually(() => page.locator('figure.diagram > svg').count()).toBe(diagramsIn(name));
    }
    await page.goto(`${base()}docs/concepts.html`);
    const label = page.locator('figure.diagram').getByText('Repository');
    const colour = () => label.evaluate((element) => getComputedStyle(element).color);
    const light = await colour();
    await page.getByRole('switch').first().click();
    await eventually(colour).not.toBe(light);
  });

  test('each app opens from the manual, and leads back', async () => {
    const page = await open(base(), '');
    await isAlive(page);
    await page.getByRole('link', { name: 'Try the apps' }).click();
    await page.waitForURL(`${base()}apps/`, { waitUntil: 'load' });
    const apps = await page.locator('a.button').evaluateAll((all) => all.map(({ href }) => href));
    expect(apps.length).toBeGreaterThanOrEqual(9);
    for (const app of apps) {
      await page.goto(app);
      await page.getByRole('link', { name: '← Apps' }).click();
      await page.waitForURL(`${base()}apps/`);
    }
    await page.getByRole('link', { name: '← Manual' }).click();
    await page.getByRole('link', { name: 'Get started' }).waitFor();
  });
});

test('the sidebars list every page and every entry, and each opens offline and fits a phone', async () => {
  const base = `${session.site.url}/`;
  const listed = async (path) =>
    (await open(base, path))
      .locator('.VPSidebar a')
      .evaluateAll((all) => all.map((link) => [link.pathname.slice(1), link.textContent]));
  const [manual, reference] = [await listed('docs/concepts.html'), await listed('api/')];
  expect(manual.map(([path]) => path).sort()).toEqual(pages.map(addressOf).sort());
  expect(
    reference
      .slice(1)
      .map(([, text]) => text)
      .sort(),
  ).toEqual(entries.map(({ name }) => name).sort());

  const page = await open(base, '', phone);
  for (const [path] of [...manual, ...reference]) {
    await page.goto(base + path);
    await isAlive(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(360);
  }
}, 300_000);

test.each(['light', 'dark'])('it is accessible in the %s theme', async (colorScheme) => {
  for (const path of ['', 'docs/recipes/wizard.html', 'api/blocwork.replay.html']) {
    const page = await open(`${session.site.url}/`, path, { ...phone, colorScheme });
    await isAlive(page);
    await expectAccessible(page);
  }
});

test('static weather apps ask the live service, since a host cannot run the sample one', async () => {
  const page = await open(host.url, 'weather/angular/');
  await page.getByRole('link', { name: 'Open-Meteo.com' }).waitFor();
});

test('the reference has every export of the core, and a class lists only what it adds', async () => {
  const page = await open(`${session.site.url}/`, 'api/blocwork.html');
  const names = async (selector) =>
    (await page.locator(selector).allTextContents()).map((text) => /\w*/.exec(text)[0]);
  expect(await names('.vp-doc h3')).toEqual(expect.arrayContaining(Object.keys(blocwork)));
  const members = await names('.vp-doc h5');
  expect(members).toEqual(expect.arrayContaining(['on', 'emit', 'process']));
  expect(members.filter((name) => name === 'addError')).toHaveLength(1);
});
