import { expect, test } from 'vitest';
import { tick } from '../support/blocs.js';
import { useBrowser } from './browser.js';
import { bundle } from '../../scripts/lib/bundle.js';

const session = useBrowser();

const SOURCE = `
  import { Cubit } from 'blocwork';
  import { HydratedCubit } from 'blocwork/hydrated';
  import { BlocListener, BlocProvider, useBlocState } from 'blocwork/react';
  import { flushSync } from 'react-dom';
  import { createRoot } from 'react-dom/client';
  const made = [];
  const shared = new (class extends Cubit {})(0);
  class Page extends HydratedCubit {
    ballast = new Array(10_000).fill(0);
    constructor() { super(0, { key: 'page', sync: true }); made.push(new WeakRef(this)); }
  }
  const View = () => useBlocState(Page) + useBlocState(shared);
  const root = createRoot(document.createElement('div'));
  const pause = () => new Promise((resolve) => setTimeout(resolve));
  export async function cycle(times) {
    for (let n = 0; n < times; n++) {
      const view = <BlocListener bloc={shared} listener={() => {}}><View /></BlocListener>;
      flushSync(() => root.render(<BlocProvider of={Page} create={() => new Page()}>{view}</BlocProvider>));
      flushSync(() => root.render(null));
      await pause();
    }
    }
  export const census = () => ({ made: made.length, alive: made.filter((ref) => ref.deref()).length });`;

test('1,000 mounts and unmounts leave no bloc behind, and the heap flat', async () => {
  const page = await session.open('/');
  await page.addScriptTag({ content: await bundle(SOURCE, { minify: true }) });
  const cdp = await page.context().newCDPSession(page);
  // The lowest of several readings, since one collection may leave garbage behind.
  const heap = async () => {
    const readings = [];
    while (readings.length < 5) {
      await tick(100);
      await cdp.send('HeapProfiler.collectGarbage');
      readings.push((await cdp.send('Runtime.getHeapUsage')).usedSize);
    }
    return Math.min(...readings);
  };
  await page.evaluate('lib.cycle(1000)');
  const before = await heap();
  await page.evaluate('lib.cycle(1000)');
  expect((await heap()) - before).toBeLessThan(500_000);
  const { made, alive } = await page.evaluate('lib.census()');
  expect(made).toBe(2000);
  // React holds on to its previous tree.
  expect(alive).toBeLessThanOrEqual(1);
});
