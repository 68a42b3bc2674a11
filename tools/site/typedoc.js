import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { entries } from '../../scripts/lib/entries.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const shared = JSON.parse(readFileSync(path('../../typedoc.json'), 'utf8'));

/** The API reference as Markdown, one page for each entry. */
export default {
  ...shared,
  entryPoints: entries.map((entry) => `../../src/${entry.path.replace(/js$/, 'ts')}`),
  tsconfig: '../../tsconfig.json',
  out: '.cache/reference',
  plugin: [path('node_modules/typedoc-plugin-markdown/dist/index.js'), path('reference.js')],
  router: 'module',
  flattenOutputFiles: true,
  entryFileName: 'index',
  name: 'API reference',
  hidePageHeader: true,
  hideBreadcrumbs: true,
  // Headings' own anchors would confuse `task` with `Task`.
  useHTMLAnchors: true,
  anchorPrefix: 'to-',
  useCodeBlocks: true,
  expandParameters: true,
  expandObjects: true,
  sanitizeComments: true,
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  typeDeclarationFormat: 'table',
  tableColumnSettings: { hideInherited: true, hideOverrides: true, hideModifiers: true },
  groupOrder: ['Classes', 'Functions', 'Variables', '*'],
  // `npm run check` holds the types and the comments to account. Here they only cost time.
  skipErrorChecking: true,
  treatWarningsAsErrors: false,
  logLevel: 'Error',
};
