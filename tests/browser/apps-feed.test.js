import { afterEach, expect, test } from 'vitest';
import { button, eventually, expectAccessible, phone, useBrowser } from './browser.js';

const session = useBrowser();

// The logger shows an upload's last failure, which the switch asked for.
afterEach(() => {
  const others = session.problems.filter((text) => !text.includes('as the switch asks'));
  session.problems.splice(0, Infinity, ...others);
});

const set = (page, name) => page.getByRole('radio', { name }).check();
const link = (page, name) => page.getByRole('link', { name, exact: true });
const like = (page) => page.getByRole('button', { name: /^Like/ }).first();
const isLiked = (page) => like(page).getAttribute('aria-pressed');
const ids = async (page) =>
  (await page.getByRole('link', { name: /^Open post/ }).allTextContents()).map((text) =>
    Number(text.slice('Open post '.length)),
  );
const toEnd = (page) => page.evaluate(() => scrollTo(0, document.body.scrollHeight));
const files = (...names) =>
  names.map((name) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(name) }));
const statuses = (page) => page.locator('.uploads .status').allTextContents();
const onService = (path, user) =>
  fetch(`${session.site.url}/v1/feed/${path}`, { headers: { 'x-user': user } }).then((answer) =>
    answer.json(),
  );

async function logIn(page, name) {
  await page.getByLabel('Name').fill(name);
  await page.keyboard.press('Enter');
}

async function open(name, prepare) {
  const context = await session.context(phone);
  await prepare?.(context);
  const page = await session.open('/feed/', context);
  await set(page, 'Instant');
  await logIn(page, name);
  await like(page).waitFor();
  return page;
}

/** Keeps matching requests back until `release` lets them through to the service. */
async function hold(page, pattern) {
  const routes = [];
  let isHolding = true;
  await page.route(pattern, (route) => (isHolding ? routes.push(route) : route.continue()));
  const release = async () => {
    isHolding = false;
    for (const route of routes.splice(0)) await route.continue();
  };
  return { routes, release };
}

const setHidden = (page, isHidden) =>
  page.evaluate(
    (value) => {
      Object.defineProperty(document, 'visibilityState', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    },
    isHidden ? 'hidden' : 'visible',
  );

test('the list pages, keeps its posts when a request fails, and tries again', async () => {
  const page = await open('reader');
  await expectAccessible(page);
  await set(page, 'All');
  await button(page, 'Refresh').click();
  await page.getByRole('alert').waitFor();
  await toEnd(page);
  await page.locator('ol + [role=alert]').waitFor();
  expect(await ids(page)).toHaveLength(10);
  await set(page, 'None');
  await button(page, 'Try again').click();
  await eventually(async () => (await ids(page)).length).toBeGreaterThanOrEqual(20);
});

test('with some requests failing and overtaking, the list has no gap and likes end as the service has them', async () => {
  const page = await open('hasty');
  await set(page, 'Usual');
  await set(page, 'Some');
  for (let round = 0; round < 3; round++) {
    await like(page).click({ clickCount: 3 });
    await toEnd(page);
    await button(page, 'Refresh').click();
  }
  await eventually(async () => {
    await page.evaluate(() => document.querySelector('[role=alert] button')?.click());
    await toEnd(page);
    return (await ids(page)).length;
  }).toBeGreaterThanOrEqual(30);
  const all = await ids(page);
  expect(all).toEqual(all.map((_, n) => all[0] - n));
  await eventually(
    async () =>
      `${(await onService(`posts/${all[0]}`, 'hasty')).isLiked}` === (await isLiked(page)),
  ).toBe(true);
});

test("a like shows at once, on the post's page too, and rolls back on both", async () => {
  const page = await open('fan');
  const [id] = await ids(page);
  const likes = await hold(page, '**/like');
  await set(page, 'All');
  await like(page).click();
  await set(page, 'None');
  await link(page, `Open post ${id}`).click();
  await eventually(() => page.getByRole('article').count()).toBe(1);
  expect(await isLiked(page)).toBe('true');
  await likes.release();
  await page.getByText('That was not saved.').waitFor();
  expect(await isLiked(page)).toBe('false');
  await like(page).click();
  await link(page, 'Posts').click();
  await eventually(async () => (await onService(`posts/${id}`, 'fan')).isLiked).toBe(true);
  expect(await isLiked(page)).toBe('true');
});

test('polling finds a new post, and rests while the tab is hidden', async () => {
  const page = await open('watcher', (context) => context.clock.install());
  await button(page, 'Post from elsewhere').click();
  await button(page, 'Show 1 new').click();
  await button(page, 'Refresh').waitFor();
  await setHidden(page, true);
  await page.evaluate(() => {
    const { fetch } = globalThis;
    globalThis.polls = 0;
    globalThis.fetch = (url, init) => ((globalThis.polls += /newest/.test(url)), fetch(url, init));
  });
  await page.clock.runFor(60_000);
  expect(await page.evaluate('polls')).toBe(0);
  await setHidden(page, false);
  expect(await page.evaluate('polls')).toBeGreaterThan(0);
});

test('uploads go three at a time, can be cancelled and retried, and text stays text', async () => {
  const page = await open('<i>writer</i> ü');
  await link(page, 'Write').click();
  const uploads = await hold(page, '**/uploads');
  await page.getByLabel('Files').setInputFiles(files('a', 'b', 'c', 'd', '<b>e'));
  await eventually(() => statuses(page)).toEqual([
    ...Array(3).fill('uploading'),
    'waiting',
    'waiting',
  ]);
  await expectAccessible(page);
  await button(page, 'Cancel d').click();
  await set(page, 'All');
  await button(page, 'Cancel a').click();
  await eventually(() => uploads.routes.length).toBe(4);
  await uploads.release();
  await eventually(() => statuses(page)).toEqual(['done', 'done', 'failed']);
  await set(page, 'None');
  await button(page, 'Retry <b>e').click();
  await page.getByLabel('Your post').fill('<img src=x> & more');
  await button(page, 'Publish').click();
  await eventually(() => page.getByRole('article').first().textContent()).toMatch(
    '<i>writer</i> ü<img src=x> & moreAttached: b, c, <b>e',
  );
  await link(page, 'Write').click();
  await page.getByText('Saved.').waitFor();
  expect([await page.getByLabel('Your post').inputValue(), await statuses(page)]).toEqual(['', []]);
});

test('the draft is saved on leaving the form or the page, and outlives a failure and a reload', async () => {
  const page = await open('drafter', (context) => context.clock.install());
  await link(page, 'Write').click();
  await page.getByText('Saved.').waitFor();
  await set(page, 'All');
  await page.getByLabel('Your post').fill('one');
  await page.getByText('Kept in this tab only.').waitFor();
  await page.reload();
  await eventually(() => onService('draft', 'drafter')).toBe('one');
  // From here on no debounce ends by itself.
  await page.clock.pauseAt((await page.evaluate('Date.now()')) + 10_000);
  await page.getByLabel('Your post').fill('one two');
  await link(page, 'Posts').click();
  await eventually(() => onService('draft', 'drafter')).toBe('one two');
  await link(page, 'Write').click();
  await page.getByText('Saved.').waitFor();
  await page.getByLabel('Your post').fill('one two three');
  await page.goto('/counter/');
  await eventually(() => onService('draft', 'drafter')).toBe('one two three');
});

test('a logout aborts every request, starts none, and leaves nothing for the next user', async () => {
  const page = await open('leaver');
  await page.evaluate(() => (localStorage.other = 'kept'));
  const held = await hold(page, /like|uploads|draft/);
  await like(page).click();
  await link(page, 'Write').click();
  await page.getByLabel('Files').setInputFiles(files('a', 'b', 'c', 'd'));
  await page.getByLabel('Your post').fill('private');
  await eventually(() => page.evaluate(() => sessionStorage['feed.draft'])).toMatch('private');
  await button(page, 'Log out').click();
  await page.getByLabel('Name').waitFor();
  await eventually(() => held.routes.filter((route) => !route.request().failure())).toEqual([]);
  expect(held.routes.filter((route) => /uploads/.test(route.request().url()))).toHaveLength(3);
  await eventually(() => page.evaluate(() => [sessionStorage.length, localStorage.other])).toEqual([
    0,
    'kept',
  ]);
  await held.release();
  await logIn(page, 'next');
  await page.getByText('Saved.').waitFor();
  expect([await page.getByLabel('Your post').inputValue(), await statuses(page)]).toEqual(['', []]);
  await link(page, 'Posts').click();
  expect(await isLiked(page)).toBe('false');
});

test('the service refuses a bad request with a reason', async () => {
  const ask = async (method, path, body, headers = { 'x-user': 'tester' }) => {
    const answer = await fetch(`${session.site.url}/v1/feed/${path}`, { method, body, headers });
    return [answer.status, (await answer.json()).reason];
  };
  expect(await ask('GET', 'posts/0')).toEqual([404, 'There is no such post.']);
  expect(await ask('GET', 'posts', undefined, {})).toEqual([401, expect.stringMatching('x-user')]);
  expect(await ask('POST', 'posts', '{"text":" "}')).toEqual([400, 'A post needs some text.']);
  expect((await ask('PUT', 'draft', 'x'.repeat(200_000)))[0]).toBe(413);
});
