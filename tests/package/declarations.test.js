import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile } from '../../scripts/build/compile.js';
import { declarations } from '../../scripts/build/declarations.js';
import { entries } from '../../scripts/lib/entries.js';
import { root } from '../../scripts/lib/run.js';

test("the build's shortcuts change nothing that is published", () => {
  const { modules, declare } = compile({});
  const paths = entries.map(({ path }) => path);
  const files = [...modules, ...declarations(paths, declare)];
  expect(files.length).toBeGreaterThan(modules.size);
  for (const [path, text] of files) {
    const built = readFileSync(join(root, 'dist', path), 'utf8');
    expect(built, `${path} needs a type written out in its source`).toBe(text);
  }
});
