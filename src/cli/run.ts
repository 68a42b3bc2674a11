import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { parseName } from './name.js';
import { planFiles } from './plan.js';
import { detectFramework, frameworksOf, readProject } from './project.js';
import { nearest } from './read.js';
import { FRAMEWORKS, KINDS, type PlannedFile, STYLES } from './request.js';
import { RUNNERS } from './runner.js';
import { planSnippets, SNIPPETS_FILE } from './snippets.js';
import { hintFor } from './test-patterns.js';
import { UsageError } from './usage-error.js';
import { checkFree, writeAll } from './write.js';

const HELP = `Usage: blocwork new <kind> <name> [options]
       blocwork snippets [options]

new writes a bloc with its test. snippets writes ${SNIPPETS_FILE}, for VS Code.

Kinds: ${KINDS.join(', ')}

Options:
  --dir <folder>       where to write (default: the current folder; for snippets, the project's)
  --style <style>      union (default) or class, for events and states
  --framework <name>   a view or provider: ${FRAMEWORKS.join(', ')} (default: from package.json)
  --runner <name>      the test's runner: ${RUNNERS.join(', ')} (default: detected)
  --dry-run            list the files and write nothing
  --force              overwrite existing files
  -h, --help           show this text
  -v, --version        show the version

Example: blocwork new bloc "user profile" --dir src/profile`;

const OPTIONS = {
  dir: { type: 'string' },
  style: { type: 'string', default: 'union' },
  framework: { type: 'string' },
  runner: { type: 'string' },
  'dry-run': { type: 'boolean', default: false },
  force: { type: 'boolean', default: false },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

type Values = Partial<Record<'dir' | 'style' | 'framework' | 'runner', string>>;

interface Plan {
  readonly files: readonly PlannedFile[];
  readonly directory: string;
  /** What to do if one of the files is there already. */
  readonly ifTaken: string;
  readonly hint?: string | undefined;
}

/** Runs the command line and returns its exit code. */
export function run(args: string[]): number {
  try {
    console.log(execute(args));
    return 0;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!(error instanceof UsageError) && !code?.startsWith('ERR_PARSE_ARGS')) throw error;
    console.error(`blocwork: ${message}\nRun "blocwork --help" for usage.`);
    return 1;
  }
}

function execute(args: string[]): string {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) return HELP;
  if (values.version) {
    const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
    return (JSON.parse(manifest) as { version: string }).version;
  }
  const [command, ...words] = positionals;
  const plan = oneOf('command', command, ['new', 'snippets']) === 'new' ? planNew : planEditor;
  const { files: planned, directory, ifTaken, hint } = plan(words, values);
  const files = planned.map((file) => ({
    ...file,
    path: relative('.', resolve(directory, file.path)),
  }));
  if (!values.force) checkFree(files, ifTaken);
  if (!values['dry-run']) writeAll(files);
  return files
    .map(({ path }) => `${values['dry-run'] ? 'would write' : 'wrote'} ${path}`)
    .concat(hint ?? [])
    .join('\n');
}

function planNew([givenKind, ...words]: string[], values: Values): Plan {
  const kind = oneOf('kind', givenKind, KINDS);
  const name = parseName(words.join(' '));
  const directory = resolve(values.dir ?? '.');
  const { style, project, chosen } = settingsOf(directory, values);
  const framework = kind === 'feature' ? (chosen ?? detectFramework(project)) : undefined;
  const files = planFiles({ kind, name, style, framework, project });
  const { suffix, patterns } = project.runner;
  const test = files.find(({ path }) => path.endsWith(`.${suffix}.ts`));
  const hint = test && hintFor(resolve(directory, test.path), patterns);
  return { files, directory, hint, ifTaken: 'Pick another name, or pass --force.' };
}

function planEditor(words: string[], values: Values): Plan {
  if (words.length > 0)
    throw new UsageError('The snippets command takes no name. To choose a folder, use --dir.');
  const directory = resolve(values.dir ?? dirname(nearest(resolve(), 'package.json') ?? '.'));
  const { chosen, ...settings } = settingsOf(directory, values);
  const found = chosen ? [chosen] : frameworksOf(settings.project);
  const files = [planSnippets(settings, found.length > 0 ? found : FRAMEWORKS)];
  return { files, directory, ifTaken: 'Pass --force to replace it.' };
}

function settingsOf(directory: string, { style, runner, framework }: Values) {
  return {
    style: oneOf('style', style, STYLES),
    project: readProject(
      directory,
      runner === undefined ? undefined : oneOf('runner', runner, RUNNERS),
    ),
    chosen: framework === undefined ? undefined : oneOf('framework', framework, FRAMEWORKS),
  };
}

function oneOf<Value extends string>(
  what: string,
  given: string | undefined,
  allowed: readonly Value[],
): Value {
  const found = allowed.find((value) => value === given?.toLowerCase().replaceAll('_', '-'));
  if (found) return found;
  const problem =
    given === undefined ? `The ${what} is missing` : `There is no ${what} ${JSON.stringify(given)}`;
  throw new UsageError(`${problem}. Use one of: ${allowed.join(', ')}.`);
}
