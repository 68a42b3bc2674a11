import { expect, test } from 'vitest';
import { bundle } from '../../scripts/lib/bundle.js';
import { useBrowser } from './browser.js';

const session = useBrowser();

const SOURCE = `
  import { Bloc, concurrent, debounce, restartable } from 'blocwork';
  import { findRaces } from 'blocwork/test';
  const search = (inner, extra) =>
    findRaces({
      build(defer) {
        const find = defer('find', (query) => query);
        const bloc = new (class extends Bloc {})('');
        const handle = async ({ query }, emit) => {
          await new Promise((resolve) => setTimeout(resolve, 60_000));
          emit((await find(query)) + (await extra()));
        };
        bloc.on('typed', handle, { transformer: debounce(300, inner) });
        return bloc;
      },
      events: ['a', 'b'].map((query) => ({ type: 'typed', query })),
      exhaustive: true,
    }).then(() => 'proved', (error) => error.message);
  export const run = async () => [
    await search(concurrent(), () => ''),
    await search(restartable(), () => ''),
    await search(restartable(), () => crypto.randomUUID()),
    await search(restartable(), () => new Blob(['!']).text()),
  ];`;

test('findRaces finds a race, gives a proof and refuses one in a browser', async () => {
  const page = await session.open('/');
  await page.addScriptTag({ content: await bundle(SOURCE) });
  expect(await page.evaluate('lib.run()')).toEqual([
    expect.stringContaining('Found a race with 2 events'),
    'proved',
    expect.stringContaining('does not repeat itself'),
    expect.stringContaining('not wrapped in defer'),
  ]);
});
