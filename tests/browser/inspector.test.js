import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { bundle } from '../../scripts/lib/bundle.js';
import { root } from '../../scripts/lib/run.js';
import { button, eventually, phone, useBrowser } from './browser.js';

const POLICY =
  "default-src 'none'; script-src 'self'; img-src data:; require-trusted-types-for 'script'; trusted-types 'none'";
const PAGE = `<!doctype html><html lang="en"><title>Shop</title><link rel="icon" href="data:,">
  <meta name="viewport" content="width=device-width"><script src="/app.js"></script><main><h1>Shop</h1></main>`;
const MARKUP = '<img src=x onerror="window.ran = true"><script>window.ran = true</script>';

// Ends with an event of each status, and needs no timer for it.
const APP = `
  import { configure } from 'blocwork';
  import { inspector } from 'blocwork/inspector';
  import { CartBloc, SearchBloc, StockCubit } from './tests/inspector/shop.js';
  configure({ observer: inspector({ redact: ['card'] }) });
  const never = () => new Promise(() => {});
  const api = { search: never, stock: never, reserve: (name) => name === 'slow' && never(), pay: () => Promise.reject(new Error(${JSON.stringify(MARKUP)})) };
  export const [search, cart, stock] = [new SearchBloc(api), new CartBloc(api), new StockCubit(api)];
  export const keys = [];
  addEventListener('keydown', ({ key }) => keys.push(key));
  export const played = (async () => {
    await cart.process({ type: 'added', name: ${JSON.stringify(MARKUP)}, price: 4 });
    await cart.process({ type: 'added', name: 'Teapot', price: 18 });
    await Promise.all([1, 2].map(() => cart.process({ type: 'paid', card: '4111' })));
    stock.refresh('Oslo');
    stock.refresh('Rome');
    for (const name of ['slow', 'Cup']) cart.add({ type: 'added', name, price: 1 });
  })();`;

const session = useBrowser();
let server;

beforeAll(async () => {
  const script = await bundle(APP, { resolveDir: root });
  server = createServer(({ url }, response) => {
    const type = url === '/app.js' ? 'text/javascript' : 'text/html';
    response.writeHead(200, {
      'content-type': `${type}; charset=utf-8`,
      'content-security-policy': POLICY,
    });
    response.end(url === '/app.js' ? script : PAGE);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
});
afterAll(() => (server.closeAllConnections(), server.close()));

/** Every page has the strict policy, and a violation of it fails the test as a console error. */
async function openShop(options) {
  const page = await session.open(
    `http://127.0.0.1:${server.address().port}`,
    await session.context(options),
  );
  await page.evaluate(() => window.lib.played);
  await button(page, 'Inspector').waitFor();
  return page;
}

const mark = (page, name) => page.locator('.mark').and(page.getByRole('button', { name }));
const focused = (page) =>
  page.evaluate(() => {
    const { ariaLabel, textContent } = document.activeElement.shadowRoot.activeElement;
    return ariaLabel ?? textContent;
  });

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** Findings of any weight. */
async function findings(page) {
  const tools = await page.context().newCDPSession(page);
  const expression = `${AXE}; axe.run().then(({ violations }) => violations.map(({ id, nodes }) => id + nodes[0].html))`;
  const { result } = await tools.send('Runtime.evaluate', {
    expression,
    awaitPromise: true,
    returnByValue: true,
  });
  return result.value;
}

test.each([
  ['light', {}, 'rgb(255, 255, 255)'],
  ['dark', { colorScheme: 'dark' }, 'rgb(22, 25, 34)'],
  ['on a phone', phone, 'rgb(255, 255, 255)'],
])('%s, it is styled, passes axe-core and fits the screen', async (_name, options, background) => {
  const page = await openShop(options);
  expect(await findings(page)).toEqual([]);
  await button(page, 'Inspector').click();
  const drawer = page.locator('.drawer');
  expect(await drawer.evaluate((it) => getComputedStyle(it).backgroundColor)).toBe(background);
  const statuses = await page
    .locator('.mark')
    .evaluateAll((all) => all.map((it) => it.dataset.status));
  expect(new Set(statuses).size).toBe(6);
  for (const name of ['Teapot', 'failed', 'cancelled']) {
    await mark(page, name).click();
    if (name === 'Teapot') await button(page, 'Jump here').click();
    expect(await findings(page)).toEqual([]);
  }
  await button(page, 'Copy blocTest').click();
  if (options === phone) await button(page, 'Blocs').click();
  expect(await findings(page)).toEqual([]);
  const widths = [drawer, page.locator('html')].map((it) => it.evaluate((own) => own.scrollWidth));
  expect(Math.max(...(await Promise.all(widths)))).toBe(page.viewportSize().width);
});

test('all of it works by keyboard, and the page hears none of the keys', async () => {
  const page = await openShop();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    return focused(page);
  };
  const tabTo = async (name, key = 'Tab') => {
    for (let stops = 0; !name.test(await press(key)); stops++) expect(stops).toBeLessThan(25);
  };
  expect(await press('Tab')).toBe('Inspector');
  expect(await press('Enter')).toBe('Pause');
  await tabTo(/Cup.*waiting/);
  expect(await press('ArrowDown')).toMatch(/paid.*dropped/);
  expect(await press('Home', 'ArrowRight')).toMatch(/Teapot/);
  await tabTo(/Jump here/);
  await press('Enter');
  expect(await page.evaluate(() => window.lib.cart.state.card)).toBe(null);
  await button(page, 'Back to the latest').waitFor();
  await tabTo(/Back to the latest/, 'Shift+Tab');
  await press('Space');
  expect(await page.evaluate(() => window.lib.cart.state.card)).toBe('4111');
  await tabTo(/Filter/, 'Shift+Tab');
  await page.keyboard.type('oslo');
  expect(await page.locator('.mark').count()).toBe(1);
  const height = async () => (await page.locator('.drawer').boundingBox()).height;
  const before = await height();
  await press('Escape', 'Shift+Tab', 'ArrowUp');
  expect([await page.locator('.mark').count(), (await height()) > before]).toEqual([8, true]);
  expect(await press('Escape')).toBe('Inspector');
  expect(await page.evaluate(() => window.lib.keys)).toEqual(['Tab']);
});

test('the focus and what is unfolded stay while the blocs go on', async () => {
  const page = await openShop();
  await button(page, 'Inspector').click();
  await page.locator('.bloc summary', { hasText: 'items' }).press('Enter');
  await page.evaluate(() => window.lib.cart.process({ type: 'paid', card: 'other' }));
  await eventually(() => page.locator('.mark').count()).toBe(9);
  expect(await focused(page)).toBe('items: Array(2)');
});

test('markup in a payload, a state or an error stays text', async () => {
  const page = await openShop();
  await button(page, 'Inspector').click();
  for (const name of ['onerror', 'failed']) {
    await mark(page, name).click();
    expect(await page.locator('.details').textContent()).toContain(JSON.stringify(MARKUP));
  }
  expect(await page.locator('blocwork-inspector').locator('img, script').count()).toBe(0);
});

test('a copy goes to the clipboard or, without one, is selected in the panel', async () => {
  const page = await openShop({ permissions: ['clipboard-read', 'clipboard-write'] });
  await button(page, 'Inspector').click();
  await button(page, 'Copy Mermaid').click();
  await page.getByText('Copied to the clipboard.').waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^sequenceDiagram/);
  await page.evaluate(() => delete Navigator.prototype.clipboard);
  await button(page, 'Copy blocTest').click();
  await page.getByText('no access to the clipboard').waitFor();
  const selected = page
    .locator('textarea:focus')
    .evaluate((it) => it.value.slice(it.selectionStart, it.selectionEnd));
  expect(await selected).toMatch(/^import[^]*\}\);\n$/);
});

test('the timeline follows new events, and a pointer resizes the panel', async () => {
  const page = await openShop();
  await button(page, 'Inspector').click();
  await page.evaluate(
    () => Array.from({ length: 100 }, (_, n) => window.lib.stock.refresh(n)).length,
  );
  await eventually(async () => (await mark(page, '99: running').boundingBox()).x).toBeLessThan(
    page.viewportSize().width * 0.72,
  );
  await page.getByRole('separator').hover();
  await page.mouse.down();
  await page.mouse.move(100, 144);
  await page.mouse.up();
  expect((await page.locator('.drawer').boundingBox()).y).toBeCloseTo(144, -1);
});

test('when the focused event is no longer kept, the focus stays in the panel', async () => {
  const page = await openShop();
  await button(page, 'Inspector').click();
  const flood = () =>
    page.evaluate(() => Array.from({ length: 600 }, (_, n) => window.lib.stock.refresh(n)).length);
  await mark(page, 'Teapot').click();
  await flood();
  await mark(page, 'Teapot').waitFor({ state: 'detached' });
  expect(await page.locator('.mark:focus').count()).toBe(1);
  await mark(page, '598: cancelled').click();
  await page.locator('.details summary').first().focus();
  await flood();
  await page.locator('.details').waitFor({ state: 'detached' });
  await page.keyboard.press('Escape');
  expect(await focused(page)).toBe('Inspector');
});

test('it works over a modal dialog, and comes back when that is closed or removed', async () => {
  const page = await openShop();
  await page.evaluate(
    () => Array.from({ length: 40 }, (_, n) => window.lib.stock.refresh(n)).length,
  );
  const showModal = () =>
    page.evaluate(() => {
      const dialog = document.createElement('dialog');
      Object.assign(dialog.style, { transform: 'scale(0.9)', overflow: 'hidden' });
      document.body.prepend(dialog);
      dialog.showModal();
    });
  await showModal();
  await showModal();
  await button(page, 'Inspector').click();
  await button(page, 'Pause').click();
  const { x, width } = await page.locator('.drawer').boundingBox();
  expect([x, width]).toEqual([0, page.viewportSize().width]);
  await page.keyboard.press('Escape');
  expect(await page.locator('dialog[open]').count()).toBe(2);
  await page.evaluate(() => document.querySelector('dialog').close());
  await button(page, 'Inspector').click();
  const timeline = page.locator('.timeline');
  const scrolled = await timeline.evaluate(async (it) => {
    it.scrollLeft = 30;
    await new Promise((resolve) => it.addEventListener('scroll', resolve));
    return it.scrollLeft;
  });
  await page.evaluate(() => document.querySelector('dialog[open]').remove());
  await button(page, 'Resume').click();
  expect([scrolled, await timeline.evaluate((it) => it.scrollLeft)]).toEqual([30, 30]);
  expect(await page.locator('body > blocwork-inspector').count()).toBe(1);
});

test("a dialog's focus trap and scroll lock leave it alone", async () => {
  const page = await openShop();
  await page.evaluate(() => {
    const field = Object.assign(document.createElement('input'), { id: 'name', value: 'ann' });
    document.body.prepend(field);
    field.focus();
    for (const type of ['focusin', 'focusout'])
      document.addEventListener(type, () => field.focus(), type === 'focusin');
    document.addEventListener('wheel', (event) => event.preventDefault(), { passive: false });
    for (let n = 0; n < 20; n++) new window.lib.stock.constructor({});
  });
  await button(page, 'Inspector').click();
  const blocs = page.getByLabel('Open blocs');
  await blocs.hover();
  await page.mouse.wheel(0, 100);
  await eventually(() => blocs.evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(0);
  await page.getByLabel('Filter').click();
  await page.keyboard.type('zz');
  const values = [page.getByLabel('Filter'), page.locator('#name')].map((it) => it.inputValue());
  expect(await Promise.all(values)).toEqual(['zz', 'ann']);
});
