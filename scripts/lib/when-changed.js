import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { root } from './run.js';

const GENERATED = new Set(['node_modules', 'dist', '.next', '.angular', 'next-env.d.ts']);

function add(hash, path) {
  const full = join(root, path);
  if (!existsSync(full)) return;
  if (statSync(full).isFile()) hash.update(`${path}\0`).update(readFileSync(full));
  else
    for (const name of readdirSync(full).sort())
      if (!GENERATED.has(name)) add(hash, join(path, name));
}

/** Runs a build step unless its output exists and its inputs are as they were last time. */
export async function whenChanged(name, { inputs, output }, step) {
  const hash = createHash('sha256');
  for (const input of inputs) add(hash, input);
  const digest = hash.digest('hex');
  const stamp = join(root, '.cache', `${name}.stamp`);
  if (existsSync(join(root, output)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest)
    return;
  rmSync(stamp, { force: true });
  await step();
  mkdirSync(join(root, '.cache'), { recursive: true });
  writeFileSync(stamp, digest);
}
