import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/run.js';

export const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const read = (page) => readFileSync(join(root, page), 'utf8');

/** A page's code samples by file name. A first line such as `// cart.ts` names one, so that others can import it. */
export function samplesOf(page) {
  const blocks = [...read(page).matchAll(/^```(tsx?|js|vue|svelte)\n([^]*?)^```/gm)];
  const unnamed = (index, language) => `${page.replace(/\W/g, '-')}-${index}.${language}`;
  return blocks.map(([, language, code], index) => [
    /^\/\/ ([\w./-]+\.\w+)\n/.exec(code)?.[1] ?? unnamed(index, language),
    code,
  ]);
}
