import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import {
  createFilesMatcher,
  createPathsMatcher,
  getTsconfig,
  parseTsconfig,
  type TsConfigResult,
} from 'get-tsconfig';
import { type PathConditionsMap, resolveImports } from 'resolve-pkg-maps';
import type { Context } from './context.js';

type Matcher = (source: string) => string[];

const CONDITIONS = ['source', 'development', 'types', 'import', 'browser', 'node', 'require'];

/** Kept for the linting of one file, so that an editor sees a changed tsconfig at once. */
const known = new WeakMap<object, Map<string, Matcher[]>>();

/** The paths that an import such as `@/blocs/cart` may stand for, by `paths`, `baseUrl` and `imports`. */
export function expandAlias(context: Context, from: string, source: string): string[] {
  const byFile = known.get(context.sourceCode.ast) ?? new Map<string, Matcher[]>();
  const matchers = byFile.get(from) ?? matchersFor(from);
  known.set(context.sourceCode.ast, byFile.set(from, matchers));
  const own = source.startsWith('#') ? attempt(() => subpathImports(dirname(from), source)) : [];
  return [...matchers.flatMap((matcher) => matcher(source)), ...(own ?? [])];
}

/** By the `imports` of the nearest package.json, under the conditions that may lead to source code. */
function subpathImports(folder: string, source: string): string[] {
  const manifest = join(folder, 'package.json');
  if (!existsSync(manifest))
    return dirname(folder) === folder ? [] : subpathImports(dirname(folder), source);
  const text = readFileSync(manifest, 'utf8').replace(/^\ufeff/, '');
  const { imports = {} } = JSON.parse(text) as { imports?: PathConditionsMap };
  return CONDITIONS.flatMap((each) => attempt(() => resolveImports(imports, source, [each])) ?? [])
    .filter((target) => target.startsWith('.'))
    .map((target) => resolve(folder, target));
}

function matchersFor(file: string): Matcher[] {
  const nearest = ['tsconfig.json', 'jsconfig.json']
    .flatMap((name) => attempt(() => getTsconfig(dirname(file), name)) ?? [])
    .sort((a, b) => b.path.length - a.path.length)[0];
  if (!nearest) return [];
  // Vite and Nuxt keep the aliases in a file that tsconfig.json only refers to.
  const referred = (nearest.config.references ?? []).flatMap(({ path: given }) => {
    const path = resolve(
      dirname(nearest.path),
      given,
      given.endsWith('.json') ? '' : 'tsconfig.json',
    );
    return attempt(() => ({ path, config: parseTsconfig(path) })) ?? [];
  });
  const configs = [nearest, ...referred];
  const holdsFile = (config: TsConfigResult): boolean =>
    !!attempt(() => createFilesMatcher(config)(resolve(file)));
  return [
    ...new Set([...(referred.length > 0 ? configs.filter(holdsFile) : []), ...configs]),
  ].flatMap((config) => attempt(() => createPathsMatcher(config)) ?? []);
}

/** A broken tsconfig or package.json is the compiler's to report. The rules go on without its aliases. */
function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
