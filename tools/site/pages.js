import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { root } from '../../scripts/lib/run.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const PAGES = here('.cache/pages');

const read = (path) => readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n');

function write(path, text) {
  mkdirSync(dirname(join(PAGES, path)), { recursive: true });
  writeFileSync(join(PAGES, path), text);
}

/** The Markdown files under a folder, as paths from it. */
export const markdownIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => name.endsWith('.md'))
    .sort();

/** Gathers what the site is made from: the README, docs/, the API reference and linked sources. */
export function writePages() {
  rmSync(PAGES, { recursive: true, force: true });
  const filter = (path) => path !== join(root, 'docs/api');
  cpSync(join(root, 'docs'), join(PAGES, 'docs'), { recursive: true, filter });
  for (const page of markdownIn(PAGES)) write(page, relink(page));
  write('index.md', home(relink('README.md')));
  cpSync(here('.cache/reference'), join(PAGES, 'api'), { recursive: true });
  cpSync(here('public'), join(PAGES, 'public'), { recursive: true });
  // Mermaid's own bundle, since bundling it again would double the time of a build.
  const mermaid = here('node_modules/@mermaid-js/tiny/dist/mermaid.tiny.js');
  cpSync(mermaid, join(PAGES, 'public/mermaid.js'));
}

/** A link to a file outside the manual gets a page that shows it. One to a folder becomes text. */
function relink(page) {
  const codeOrLink = /^(`{3,})[^]*?^\1|`[^`\n]*`|\[([^\]]*)\]\((?!\w+:|#)([^)#\s]+)(#[^)]*)?\)/gm;
  return read(page).replace(codeOrLink, (whole, _fence, text, target, hash = '') => {
    if (!target) return whole;
    const path = posix.join(posix.dirname(page), target);
    if (path === 'README.md') return `[${text}](/index.md${hash})`;
    const entry = statSync(join(root, path), { throwIfNoEntry: false });
    if (entry?.isDirectory()) return text;
    if (!entry || path.startsWith('docs/')) return whole;
    write(`source/${path}.md`, sourcePage(path));
    return `[${text}](/source/${path}.html)`;
  });
}

function sourcePage(path) {
  const code = `\`\`\`\`\`${posix.extname(path).slice(1)}\n${read(path).trimEnd()}\n\`\`\`\`\``;
  return `---\nsearch: false\naside: false\nprev: false\nnext: false\n---\n\n# ${path}\n\n${code}\n`;
}

/** The README, with its title and first paragraph as a banner. */
function home(readme) {
  const [intro, name, summary] = /^# (.+)\n+([^]+?)\n\n/.exec(readme);
  const [, text, tagline] = /^(.+?[.:])(?: (.*))?$/.exec(summary.replaceAll('\n', ' '));
  const hero = {
    name,
    text: text.slice(0, -1),
    tagline: tagline?.replace(/^./, (letter) => letter.toUpperCase()),
    image: { src: '/lanes.svg', alt: '' },
    actions: [
      { text: 'Get started', link: '/docs/getting-started' },
      { text: 'Try the apps', link: '/apps/', target: '_self', theme: 'alt' },
      { text: 'API reference', link: '/api/', theme: 'alt' },
    ],
  };
  const settings = { layout: 'home', title: name, titleTemplate: false, hero };
  return `---\n${JSON.stringify(settings)}\n---\n\n${readme.slice(intro.length)}`;
}
