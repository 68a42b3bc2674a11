import { dirname, resolve } from 'node:path';
import { nearest, packagesOf, readConfig, readManifest } from './read.js';
import { type Framework, FRAMEWORKS, type Project } from './request.js';
import { detectRunner, type RunnerName } from './runner.js';
import { UsageError } from './usage-error.js';

const PACKAGES: Record<Framework, string> = {
  react: 'react',
  vue: 'vue',
  angular: '@angular/core',
  svelte: 'svelte',
};

export function readProject(directory: string, chosenRunner?: RunnerName): Project {
  const manifest = readManifest(nearest(directory, 'package.json'));
  const runner = detectRunner(directory, chosenRunner);
  const tsconfig = nearest(directory, 'tsconfig.json');
  const { module, moduleResolution = module } = tsconfig ? optionsOf(tsconfig) : {};
  const usesNode = /^node(1[6-9]|2\d|next)$/i.test(moduleResolution ?? '');
  // Jest does not look for `a.ts` behind `./a.js`, so that is written only where nothing else compiles.
  const needsJs =
    runner.name === 'jest' ? usesNode && manifest.type === 'module' : usesNode || !tsconfig;
  return { packages: packagesOf(manifest), runner, extension: needsJs ? '.js' : '' };
}

export const frameworksOf = ({ packages }: Project): Framework[] =>
  FRAMEWORKS.filter((name) => packages.has(PACKAGES[name]));

export function detectFramework(project: Project): Framework {
  const found = frameworksOf(project);
  if (found.length === 1) return found[0] as Framework;
  const problem =
    found.length === 0 ? 'No framework is listed' : `${found.join(' and ')} are listed`;
  throw new UsageError(
    `${problem} in package.json. Choose one with --framework react, vue, angular or svelte.`,
  );
}

interface CompilerOptions {
  readonly module?: string;
  readonly moduleResolution?: string;
}

/** The options of a tsconfig file, over those of the files and packages that it extends. */
function optionsOf(path: string, seen: readonly string[] = []): CompilerOptions {
  if (seen.includes(path)) return {};
  const config = readConfig(path) as
    | { readonly extends?: string | string[]; readonly compilerOptions?: CompilerOptions }
    | undefined;
  const inherited = [config?.extends ?? []].flat().map((base) => {
    const file = base.endsWith('.json') ? base : `${base}.json`;
    const found = base.startsWith('.')
      ? resolve(dirname(path), file)
      : (nearest(dirname(path), `node_modules/${file}`) ??
        nearest(dirname(path), `node_modules/${base}/tsconfig.json`));
    return found ? optionsOf(found, [...seen, path]) : {};
  });
  return Object.assign({}, ...inherited, config?.compilerOptions) as CompilerOptions;
}
