import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.js';

const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** The package's entries: the `name` that users import, and the module's `path` in `dist`. */
export const entries = Object.entries(exports)
  .filter(([, target]) => target.types)
  .map(([subpath, target]) => ({
    name: `blocwork${subpath.slice(1)}`,
    path: target.default.slice('./dist/'.length),
  }));
