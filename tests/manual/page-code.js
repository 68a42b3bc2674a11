import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { root } from '../../scripts/lib/run.js';
import { samplesOf } from '../package/samples.js';

const made = [];
afterAll(() => made.forEach((path) => rmSync(path, { recursive: true, force: true })));

/** Writes a page's samples into a folder in the checkout, where `blocwork` is the build. */
export function writeSamples(page, [text, replacement = ''] = []) {
  mkdirSync(join(root, '.cache/samples'), { recursive: true });
  const folder = mkdtempSync(join(root, '.cache/samples', `${page.replace(/\W/g, '-')}-`));
  made.push(folder);
  const samples = samplesOf(`docs/${page}.md`);
  if (text && !samples.some(([, code]) => code.includes(text)))
    throw new Error(`${page} no longer has the text ${text}`);
  return samples.map(([name, code]) => {
    writeFileSync(join(folder, name), text ? code.replace(text, replacement) : code);
    return join(folder, name);
  });
}

/** All that a page's samples export. `edit` takes a text out or replaces it, to show it is needed. */
export async function codeOf(page, ...edit) {
  return Object.assign(
    {},
    ...(await Promise.all(writeSamples(page, edit).map((path) => import(path)))),
  );
}
