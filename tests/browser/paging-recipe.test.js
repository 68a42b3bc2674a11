import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { bundle } from '../../scripts/lib/bundle.js';
import { writeSamples } from '../manual/page-code.js';
import { button, eventually, useBrowser } from './browser.js';

const session = useBrowser();

const APP = `
  import { StrictMode } from 'react';
  import { createRoot } from 'react-dom/client';
  import { ListBloc } from './list-bloc';
  import { ListView } from './list-view';

  export const asked = [];
  const list = new ListBloc(async (cursor = '0') => {
    asked.push(cursor);
    await new Promise((resolve) => setTimeout(resolve, 10));
    if (asked.length === 3) throw new Error('offline');
    return { items: ['row ' + cursor], next: cursor === '5' ? null : String(+cursor + 1) };
  });
  createRoot(document.body.appendChild(document.createElement('div'))).render(
    <StrictMode><ListView list={list} /></StrictMode>,
  );`;

test('the paging recipe fills the screen, stops at a failure, and goes on by scrolling', async () => {
  const resolveDir = dirname(writeSamples('recipes/paging')[0]);
  const page = await session.open(
    '/',
    await session.context({ viewport: { width: 400, height: 700 } }),
  );
  await page.addStyleTag({ content: 'li { height: 200px }' });
  await page.addScriptTag({ content: await bundle(APP, { resolveDir }) });
  await button(page, 'Try again').click();
  await page.getByText('row 3').waitFor();
  await page.locator('hr').waitFor();
  expect(await page.evaluate('lib.asked.join()')).toBe('0,1,2,2,3');
  await eventually(() => page.evaluate('scrollTo(0, 9999), lib.asked.join()')).toBe(
    '0,1,2,2,3,4,5',
  );
  await page.getByText('row 5').waitFor();
  await eventually(() => page.locator('hr, progress').count()).toBe(0);
});
