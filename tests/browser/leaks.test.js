import { expect, test } from 'vitest';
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
    for (let n = 0; n < 5; n++) await pause().then(() => gc());
    return { made: made.length, alive: made.filter((ref) => ref.deref()).length };
  }`;

test('1,000 mounts and unmounts leave no bloc behind, and the heap flat', async () => {
  const page = await session.open('/');
  await page.addScriptTag({ content: await bundle(SOURCE, { minify: true }) });
  const cdp = await page.context().newCDPSession(page);
  const heap = async () => (await cdp.send('Runtime.getHeapUsage')).usedSize;
  await page.evaluate('lib.cycle(100)');
  const before = await heap();
  const { made, alive } = await page.evaluate('lib.cycle(1000)');
  expect(made).toBe(1100);
  // React holds on to its previous tree.
  expect(alive).toBeLessThanOrEqual(1);
  expect((await heap()) - before).toBeLessThan(500_000);
});
