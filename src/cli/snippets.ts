import type { Framework, PlannedFile, Request } from './request.js';
import { blocFile } from './templates/bloc.js';
import { type Context, contextOf } from './templates/context.js';
import { eventFile, stateFile } from './templates/models.js';
import { testFile } from './templates/test.js';

export const SNIPPETS_FILE = '.vscode/blocwork.code-snippets';

type Settings = Pick<Request, 'style' | 'project'>;

interface Snippet {
  readonly prefix: string;
  readonly description: string;
  readonly text: string;
}

// The templates are filled with VS Code's tab stops in place of a name.
const NAME = { pascal: '${1:Name}', kebab: '${2:name}' };
const TRANSFORMER = '|restartable,sequential,droppable,concurrent|';
const CREATE = '() => new ${1:NameBloc}($0)';

const PROVIDERS: Record<Framework, string> = {
  react: `<BlocProvider of={\${1:NameBloc}} create={() => new \${1:NameBloc}($2)}>\n  $0\n</BlocProvider>`,
  vue: `provideBloc(\${1:NameBloc}, ${CREATE});`,
  svelte: `provideBloc(\${1:NameBloc}, ${CREATE});`,
  angular: `providers: [provideBloc(\${1:NameBloc}, ${CREATE})],`,
};

/** The snippets file of VS Code, with a provider for each of these frameworks. */
export function planSnippets(settings: Settings, frameworks: readonly Framework[]): PlannedFile {
  const snippets: Snippet[] = [
    {
      prefix: 'bloc',
      description: 'A Bloc with its events and states',
      text: classText('bloc', settings),
    },
    { prefix: 'cubit', description: 'A Cubit with its states', text: classText('cubit', settings) },
    { prefix: 'on', description: 'An event handler', text: handlerText(settings) },
    { prefix: 'task', description: 'A method that can be cancelled or queued', text: TASK },
    ...frameworks.map((framework) => ({
      prefix: frameworks.length > 1 ? `provider-${framework}` : 'provider',
      description: `Provides a bloc in ${framework.replace(/^./, (first) => first.toUpperCase())}`,
      text: PROVIDERS[framework],
    })),
    {
      prefix: 'blocTest',
      description: 'A test file for a Bloc',
      text: testFile(contextFor('bloc', settings)),
    },
    {
      prefix: 'cubitTest',
      description: 'A test file for a Cubit',
      text: testFile(contextFor('cubit', settings)),
    },
  ];
  const entries = snippets.map(({ prefix, description, text }) => [
    `blocwork: ${prefix}`,
    // The scripts of Vue and Svelte files count as TypeScript.
    { prefix, description, scope: 'typescript,typescriptreact', body: linesOf(text) },
  ]);
  return { path: SNIPPETS_FILE, text: `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n` };
}

/** A snippet's bloc is one file, so its test imports all from there. */
function contextFor(kind: 'bloc' | 'cubit', settings: Settings): Context {
  const context = contextOf({ ...settings, kind, name: NAME, framework: undefined });
  return { ...context, importing: (names) => context.importing(names, `./${context.file}`) };
}

function classText(kind: 'bloc' | 'cubit', settings: Settings): string {
  const context = { ...contextFor(kind, settings), importing: () => '' };
  const parts = [kind === 'bloc' ? eventFile(context) : '', stateFile(context), blocFile(context)];
  const IMPORT = /^import \{ (.*) \} from 'blocwork';\n/gm;
  const names = [...parts.join('').matchAll(IMPORT)].map(([, imported]) => imported).sort();
  const declarations = parts.map((part) => part.replace(IMPORT, '').trim()).filter(Boolean);
  return [`import { ${names.join(', ')} } from 'blocwork';`, ...declarations].join('\n\n');
}

const handlerText = ({ style }: Settings): string => `this.on(
  ${style === 'class' ? '${1:NameStarted}' : "'${1:started}'"},
  async (\${2:event}, emit) => {
    $0
  },
  { transformer: \${3${TRANSFORMER}}() },
);`;

const TASK = `readonly \${1:load} = task(
  this,
  async (emit\${2:, id: string}) => {
    $0
  },
  { name: '\${1:load}', transformer: \${3${TRANSFORMER}}() },
);`;

/** With tabs, which the editor turns into the file's own indentation. */
const linesOf = (text: string): string[] =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => line.replace(/^( {2})+/, (spaces) => '\t'.repeat(spaces.length / 2)));
