import { dirname, resolve } from 'node:path';
import {
  createFilesMatcher,
  createPathsMatcher,
  getTsconfig,
  parseTsconfig,
  type TsConfigResult,
} from 'get-tsconfig';
import type { Context } from './context.js';

type Matcher = (source: string) => string[];

/** Kept for the linting of one file, so that an editor sees a changed tsconfig at once. */
const known = new WeakMap<object, Map<string, Matcher[]>>();

/** The paths that an import such as `@/blocs/cart` may stand for, by `paths` and `baseUrl`. */
export function expandAlias(context: Context, from: string, source: string): string[] {
  const byFile = known.get(context.sourceCode.ast) ?? new Map<string, Matcher[]>();
  const matchers = byFile.get(from) ?? matchersFor(from);
  known.set(context.sourceCode.ast, byFile.set(from, matchers));
  return matchers.flatMap((matcher) => matcher(source));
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

/** A broken tsconfig is the compiler's to report. The rules go on without its aliases. */
function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
