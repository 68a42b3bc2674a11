import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { markdownIn, PAGES } from '../pages.js';

/** A name that ends in `/` stands for a folder's pages. A page that is not named goes under More. */
const SECTIONS = {
  Start: ['getting-started', 'installing', 'tutorials/', 'choosing'],
  Guide: ['concepts', 'async', 'transformers', 'modelling', 'undo'],
  Frameworks: ['react', 'angular', 'vue', 'svelte', 'react-native'],
  Storing: ['persistence', 'stored-format'],
  'Testing and tools': ['testing', 'races', 'inspector', 'tooling', 'lint-rules'],
  Recipes: ['recipes', 'recipes/'],
  'Coming from': ['from-dart', 'from-redux', 'from-zustand'],
  More: ['examples', 'performance', 'architecture', 'site'],
};

const read = (page) => readFileSync(join(PAGES, page), 'utf8');
const item = (page) => ({
  text: (/^# (.+)/m.exec(read(page))?.[1] ?? page)
    .replace(/^Coming from |[`\\]/g, '')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;'),
  link: `/${page.replace(/(index)?\.md$/, '')}`,
});

/** The pages of a folder, in the order in which the given pages link to them. */
function pagesOf(folder, lists) {
  const all = markdownIn(join(PAGES, folder)).map((name) => `${folder}/${name}`);
  const linked = lists.flatMap((list) =>
    [...read(list).matchAll(/\]\(([^)#]+\.md)/g)].map(([, target]) =>
      posix.join(posix.dirname(list), target),
    ),
  );
  return [...new Set([...linked.filter((page) => all.includes(page)), ...all])];
}

export function sidebar() {
  const lists = markdownIn(PAGES).filter((page) => /^(index|docs\/recipes)\.md$/.test(page));
  const left = new Set(pagesOf('docs', lists));
  const take = (name) => {
    const fits = (page) =>
      name.endsWith('/') ? page.startsWith(`docs/${name}`) : page === `docs/${name}.md`;
    return [...left].filter((page) => fits(page) && left.delete(page));
  };
  const sections = Object.entries(SECTIONS).map(([text, names]) => [text, names.flatMap(take)]);
  sections.at(-1)[1].push(...left);
  const manual = sections
    .filter(([, pages]) => pages.length > 0)
    .map(([text, pages]) => ({ text, items: pages.map(item) }));
  const entries = pagesOf('api', ['api/index.md']).filter((page) => page !== 'api/index.md');
  return { '/api/': [{ ...item('api/index.md'), items: entries.map(item) }], '/': manual };
}
