import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Framework } from './plan.js';
import { UsageError } from './usage-error.js';

/** What the generator needs to know about the project that it writes into. */
export interface Project {
  readonly packages: ReadonlySet<string>;
  /** What ends a relative import: `.js` where Node resolves it, nothing where a bundler does. */
  readonly extension: '.js' | '';
}

const PACKAGES: Record<Framework, string> = {
  react: 'react',
  vue: 'vue',
  angular: '@angular/core',
  svelte: 'svelte',
};

export function readProject(directory: string): Project {
  const tsconfig = nearest(directory, 'tsconfig.json');
  const usesNode =
    !tsconfig || /"module(Resolution)?"\s*:\s*"node(1[6-9]|2\d|next)"/i.test(readText(tsconfig));
  return {
    packages: packagesOf(nearest(directory, 'package.json')),
    extension: usesNode ? '.js' : '',
  };
}

export function detectFramework({ packages }: Project): Framework {
  const found = (Object.keys(PACKAGES) as Framework[]).filter((name) =>
    packages.has(PACKAGES[name]),
  );
  if (found.length === 1) return found[0] as Framework;
  const problem =
    found.length === 0 ? 'No framework is listed' : `${found.join(' and ')} are listed`;
  throw new UsageError(
    `${problem} in package.json. Choose one with --framework react, vue, angular or svelte.`,
  );
}

function packagesOf(path: string | undefined): Set<string> {
  if (!path) return new Set();
  const text = readText(path);
  try {
    const manifest = JSON.parse(text) as Record<string, object | undefined>;
    return new Set(
      Object.keys({
        ...manifest.dependencies,
        ...manifest.devDependencies,
        ...manifest.peerDependencies,
      }),
    );
  } catch (error) {
    throw new UsageError(
      `${path} is not valid JSON (${(error as Error).message}). Correct it first.`,
    );
  }
}

function nearest(directory: string, name: string): string | undefined {
  if (existsSync(join(directory, name))) return join(directory, name);
  return dirname(directory) === directory ? undefined : nearest(dirname(directory), name);
}

/** Also reads the byte order marks and UTF-16 that Windows tools write. */
function readText(path: string): string {
  try {
    const bytes = readFileSync(path);
    return new TextDecoder(
      bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8',
    ).decode(bytes);
  } catch (error) {
    throw new UsageError(`${path} cannot be read (${(error as Error).message}).`);
  }
}
