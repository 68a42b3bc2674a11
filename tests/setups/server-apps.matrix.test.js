import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { button, eventually, useBrowser } from '../browser/browser.js';
import { check } from '../package/project.js';
import { read } from '../package/samples.js';
import { scaffold } from './scaffold.js';
import { serve } from './serve.js';

const session = useBrowser();

describe.each([
  { name: 'nuxt', sources: 'app', entry: '.output/server/index.mjs' },
  { name: 'sveltekit', sources: 'src', entry: 'build/index.js' },
])('a production build of $name', ({ name, sources, entry }) => {
  let server;
  beforeAll(async () => {
    const app = scaffold(name);
    cpSync(new URL('server-app/shop.js', import.meta.url), join(app.path, sources, 'shop.js'));
    if (name === 'nuxt') {
      const [, plugin, path] = /```javascript\n(\/\/ (.*)[^]*?)```/.exec(read('docs/vue.md'));
      app.write({ [path]: plugin });
    }
    check(app.run('npm', ['run', 'build']));
    server = await serve(app, ['--expose-gc', entry], { NODE_ENV: 'production' });
  });
  afterAll(() => server?.stop());

  const get = (path, options) =>
    fetch(server.url + path, { headers: { accept: 'text/html' }, ...options });
  const census = async (query = '') => (await get(`/census${query}`)).json();
  const ENDED = { open: [], shops: 0, faults: [] };

  async function visit(page) {
    page ??= await (await session.context()).newPage();
    await page.goto(`${server.url}/?user=tester`);
    // The blocs exist once the page has hydrated.
    await eventually(() => page.evaluate('globalThis.census?.().open.length')).toBe(4);
    await page.waitForLoadState('networkidle');
    return page;
  }

  test('200 concurrent requests each see only their own state, and leave nothing open', async () => {
    const users = Array.from({ length: 200 }, (_, n) => `user-${n}-x`);
    const pages = await Promise.all(
      users.map(async (user) => (await get(`/?user=${user}`)).text()),
    );
    expect(pages.map((html) => [...new Set(html.match(/user-\d+-x/g))].join())).toEqual(users);
    expect(pages[7]).toContain('Hello, user-7-x: 0 in the basket of user-7-x');
    expect(pages[7]).toContain('Line 0 for user-7-x');
    await eventually(census).toEqual({ created: 800, ...ENDED });
  });

  test('a redirect leaves nothing open', async () => {
    expect((await get('/moved?user=a', { redirect: 'manual' })).status).toBe(302);
    await eventually(census).toMatchObject(ENDED);
  });

  test('a page that fails leaves nothing open', async () => {
    const { created } = await census();
    expect((await get('/broken')).status).toBe(500);
    expect((await census()).created).toBeGreaterThan(created);
    // Svelte runs no clean-up after an error, which leaves it to the collector.
    await eventually(() => census(name === 'sveltekit' ? '?collect' : '')).toMatchObject({
      open: [],
      shops: 0,
    });
  });

  test('it hydrates without a warning, and a changing key trades a member', async () => {
    const page = await visit();
    await button(page, 'Add').click();
    await page.getByText('Hello, tester: 1 in the basket of tester').waitFor();
    await page.getByText('Line 1 for tester').waitFor();
    await eventually(() => page.evaluate('census()')).toMatchObject({
      created: 5,
      open: ['basket', 'line', 'look', 'session'],
    });
  });

  test('after a reload, the text, an image and raw HTML all show the stored state', async () => {
    const page = await visit();
    await button(page, 'Fancy').click();
    await eventually(() => page.evaluate('JSON.stringify(localStorage)')).toContain('fancy');
    await visit(page);
    await eventually(() => page.locator('#label').textContent()).toBe('fancy');
    expect(await page.locator('img').getAttribute('src')).toContain("width='5'");
    expect(await page.locator('#html b').textContent()).toBe('fancy');
  });

  test("leaving a route closes its blocs, and the next starts from the last one's save", async () => {
    const page = await visit();
    await page.getByRole('link', { name: 'Preview' }).click();
    await page.getByText('Preview for tester: left behind').waitFor();
    await eventually(() => page.evaluate('census()')).toMatchObject({
      open: ['look', 'session'],
      faults: [],
    });
  });
});
