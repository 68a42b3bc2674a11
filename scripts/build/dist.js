import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { entries } from '../lib/entries.js';
import { root } from '../lib/run.js';
import { toCommonJs } from './commonjs.js';
import { compile } from './compile.js';
import { declarations } from './declarations.js';
import { forMetro } from './metro.js';

/** Writes `dist`: ES modules, their CommonJS twins in `dist/cjs`, and declarations for both. */
export function writeDist() {
  const { modules, declare } = compile();
  const paths = entries.map(({ path }) => path);
  const files = [
    ...modules,
    ...toCommonJs(paths, modules),
    ...forMetro(modules),
    ...declarations(paths, declare),
  ];
  const dist = join(root, 'dist');
  rmSync(dist, { recursive: true, force: true });
  for (const [path, text] of files) {
    mkdirSync(dirname(join(dist, path)), { recursive: true });
    writeFileSync(join(dist, path), text);
  }
  chmodSync(join(dist, 'cli/main.js'), 0o755);
}
