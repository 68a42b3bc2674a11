import { createRequire } from 'node:module';
import { afterAll, afterEach, beforeAll, expect, inject } from 'vitest';
import { launchChromium } from '../../scripts/lib/chromium.js';
import { serveBlank } from './blank-site.js';

// The examples are slow to build, so only the tests of Vitest's `apps` project get them.
const serve = async () =>
  inject('hasExamples') ? (await import('../../scripts/lib/site.js')).serveSite() : serveBlank();

/** Starts Chromium and a site for a test file. Any console error or warning fails its test. */
export function useBrowser() {
  const contexts = [];
  const session = { problems: [] };
  beforeAll(async () => {
    [session.browser, session.site] = await Promise.all([launchChromium(), serve()]);
  });
  afterEach(async () => {
    for (const context of contexts.splice(0)) await context.close();
    expect(session.problems.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await session.browser?.close();
    session.site?.close();
  });

  session.context = async (options) => {
    const context = await session.browser.newContext({ baseURL: session.site.url, ...options });
    context.setDefaultTimeout(20_000);
    context.on('weberror', (error) => session.problems.push(String(error.error())));
    context.on('console', (message) => {
      const isProblem = ['error', 'warning'].includes(message.type());
      // The browser's own line for a response that a test made fail.
      if (isProblem && !/status of (429|500)/.test(message.text()))
        session.problems.push(message.text());
    });
    contexts.push(context);
    return context;
  };
  session.open = async (path, context) => {
    const page = await (context ?? (await session.context())).newPage();
    await page.goto(path);
    return page;
  };
  return session;
}

export const eventually = (read) => expect.poll(read, { timeout: 20_000 });
export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const phone = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

/** No serious axe-core finding, and nothing wider than the screen. */
export async function expectAccessible(page) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  const { violations } = await page.evaluate('axe.run()');
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
    page.viewportSize().width,
  );
}
