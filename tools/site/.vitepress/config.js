import { defineConfig } from 'vitepress';
import { PAGES } from '../pages.js';
import { markdown } from './markdown.js';
import { sidebar } from './sidebar.js';

const base = process.env.SITE_BASE ?? '/';

export default defineConfig({
  title: 'blocwork',
  description: 'The BLoC pattern for TypeScript: events in, states out.',
  lang: 'en',
  base,
  srcDir: PAGES,
  outDir: process.env.SITE_OUTPUT,
  // `assets` is the apps' folder.
  assetsDir: 'static',
  cacheDir: '.cache/vite',
  head: [['link', { rel: 'icon', href: `${base}logo.svg` }]],
  // The tests follow every link. A slip in a page must not keep `npm start` from serving.
  ignoreDeadLinks: true,
  metaChunk: true,
  // The sidebar links to every page, so each visit would fetch them all.
  router: { prefetchLinks: false },
  markdown,
  transformPageData({ relativePath, frontmatter }) {
    if (relativePath.startsWith('api/'))
      Object.assign(frontmatter, { outline: [2, 3], pageClass: 'reference' });
  },
  themeConfig: {
    logo: { src: '/logo.svg', alt: '' },
    nav: [
      { text: 'Manual', link: '/docs/getting-started', activeMatch: '^/docs/(?!recipes)' },
      { text: 'Recipes', link: '/docs/recipes', activeMatch: '^/docs/recipes' },
      { text: 'API', link: '/api/', activeMatch: '^/api/' },
      // The apps are no pages of the router.
      { text: 'Apps', link: '/apps/', target: '_self', noIcon: true },
    ],
    sidebar: sidebar(),
    outline: [2, 3],
    search: {
      provider: 'local',
      options: {
        detailedView: true,
        // In the reference, a result is an export. Its "Parameters" and "Returns" are not.
        _render(source, env, md) {
          const isReference = env.relativePath.startsWith('api/');
          const html = md.render(isReference ? source.replace(/^#{4,} .*/gm, '') : source, env);
          return env.frontmatter?.search === false ? '' : html;
        },
        miniSearch: {
          searchOptions: {
            combineWith: 'AND',
            boostDocument: (id) => (id.includes('/api/') ? 0.5 : 1),
          },
        },
      },
    },
    notFound: { title: 'There is no such page', quote: 'Try the search, or start from the top.' },
  },
  vite: { build: { reportCompressedSize: false, chunkSizeWarningLimit: Infinity } },
});
