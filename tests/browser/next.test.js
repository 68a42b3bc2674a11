import { spawn } from 'node:child_process';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { NEXT } from '../../scripts/lib/examples.js';
import { root } from '../../scripts/lib/run.js';
import { printedUrl } from '../support/printed-url.js';
import { button, eventually, expectAccessible, useBrowser } from './browser.js';

const session = useBrowser();
let server, url;

beforeAll(async () => {
  const args = [NEXT, 'start', 'examples/next', '--hostname', '127.0.0.1', '--port', '0'];
  server = spawn(process.execPath, args, {
    cwd: root,
    env: { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' },
  });
  url = await printedUrl(server);
});
afterAll(() => server.kill());

test('200 concurrent requests each see only their own state, and leave no bloc open', async () => {
  const users = Array.from({ length: 200 }, (_, n) => `user-${n}-x`);
  const pages = await Promise.all(
    users.map(async (user) => (await fetch(`${url}/?user=${user}`)).text()),
  );
  expect(pages.map((html) => [...new Set(html.match(/user-\d+-x/g))].join())).toEqual(users);
  expect(pages[7]).toContain('<h1>Basket of user-7-x: 8 items</h1>');
  expect(await (await fetch(`${url}/census`)).json()).toEqual({ created: 600, open: 0 });
});

test("the server's state reaches the client's bloc, and a persisted bloc hydrates without a warning", async () => {
  const page = await session.open(`${url}/?user=tester`);
  await page.waitForLoadState('networkidle');
  await button(page, 'Add an item').click();
  await page.getByText('Basket of tester: 7 items').waitFor();
  await page.getByRole('textbox').fill('ring twice');
  await page.reload();
  await eventually(() => page.getByLabel('Your saved note').inputValue()).toBe('ring twice');
  await expectAccessible(page);
});
