import { join } from 'node:path';
import { writePages } from '../../tools/site/pages.js';
import { installIfNeeded } from './install.js';
import { node, root } from './run.js';
import { whenChanged } from './when-changed.js';

export const MANUAL = '.cache/manual';

const tool = (path) => `tools/site/${path}`;
const LOCK = tool('package-lock.json');

/** Builds the manual's pages, and gives their folder. `base` is the path they will be served at. */
export async function buildManual(base = '/') {
  installIfNeeded('tools/site');
  const inputs = [
    'src',
    'package.json',
    'typedoc.json',
    tool('typedoc.js'),
    tool('reference.js'),
    LOCK,
  ];
  await whenChanged('reference', { inputs, output: tool('.cache/reference') }, () => {
    console.error('Writing the API reference…');
    node([tool('node_modules/typedoc/bin/typedoc'), '--options', tool('typedoc.js')]);
  });

  writePages();
  const name = base === '/' ? 'manual' : `manual-${encodeURIComponent(base)}`;
  const output = base === '/' ? MANUAL : `.cache/${name.replaceAll('%', '_')}`;
  await whenChanged(
    name,
    { inputs: [tool('.cache/pages'), tool('.vitepress'), LOCK], output },
    () => {
      console.error('Building the manual…');
      node([tool('node_modules/vitepress/bin/vitepress.js'), 'build', tool('')], {
        stdio: 'pipe',
        env: { SITE_BASE: base, SITE_OUTPUT: join(root, output), NODE_ENV: 'production' },
      });
    },
  );
  return join(root, output);
}
