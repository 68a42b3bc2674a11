import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { parseName } from './name.js';
import { FRAMEWORKS, KINDS, planFiles, STYLES } from './plan.js';
import { detectFramework, readProject } from './project.js';
import { RUNNERS } from './runner.js';
import { UsageError } from './usage-error.js';
import { checkFree, writeAll } from './write.js';

const HELP = `Usage: blocwork new <kind> <name> [options]

Kinds: ${KINDS.join(', ')}

Options:
  --dir <folder>       where to write (default: the current folder)
  --style <style>      union (default) or class, for events and states
  --framework <name>   a feature's view: ${FRAMEWORKS.join(', ')} (default: from package.json)
  --runner <name>      the test's runner: ${RUNNERS.join(', ')} (default: detected)
  --dry-run            list the files and write nothing
  --force              overwrite existing files
  -h, --help           show this text
  -v, --version        show the version

Example: blocwork new bloc "user profile" --dir src/profile`;

const OPTIONS = {
  dir: { type: 'string', default: '.' },
  style: { type: 'string', default: 'union' },
  framework: { type: 'string' },
  runner: { type: 'string' },
  'dry-run': { type: 'boolean', default: false },
  force: { type: 'boolean', default: false },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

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
  const [command, givenKind, ...words] = positionals;
  oneOf('command', command, ['new']);
  const kind = oneOf('kind', givenKind, KINDS);
  const name = parseName(words.join(' '));
  const style = oneOf('style', values.style, STYLES);
  const directory = resolve(values.dir);
  const runner = values.runner === undefined ? undefined : oneOf('runner', values.runner, RUNNERS);
  const project = readProject(directory, runner);
  const chosen =
    values.framework === undefined ? undefined : oneOf('framework', values.framework, FRAMEWORKS);
  const framework = kind === 'feature' ? (chosen ?? detectFramework(project)) : undefined;

  const files = planFiles({ kind, name, style, framework, project }).map((file) => ({
    ...file,
    path: relative('.', resolve(directory, file.path)),
  }));
  if (!values.force) checkFree(files);
  if (!values['dry-run']) writeAll(files);
  return files
    .map(({ path }) => `${values['dry-run'] ? 'would write' : 'wrote'} ${path}`)
    .join('\n');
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
