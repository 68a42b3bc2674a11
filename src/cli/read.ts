import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UsageError } from './usage-error.js';

/** The fields of a package.json that the generator reads. */
export interface Manifest {
  readonly type?: string;
  readonly scripts?: Readonly<Record<string, unknown>>;
  readonly dependencies?: object;
  readonly devDependencies?: object;
  readonly peerDependencies?: object;
  readonly jest?: unknown;
  readonly mocha?: unknown;
}

export const packagesOf = (manifest: Manifest): Set<string> =>
  new Set(
    Object.keys({
      ...manifest.dependencies,
      ...manifest.devDependencies,
      ...manifest.peerDependencies,
    }),
  );

/** A folder and those above it, nearest first. */
export function upFrom(directory: string): string[] {
  const parent = dirname(directory);
  return parent === directory ? [directory] : [directory, ...upFrom(parent)];
}

export const nearest = (directory: string, name: string): string | undefined =>
  upFrom(directory)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));

/** An empty one if there is no such file. */
export function readManifest(path: string | undefined): Manifest {
  if (!path || !existsSync(path)) return {};
  const text = readText(path);
  try {
    return (JSON.parse(text) as Manifest | null) ?? {};
  } catch (error) {
    throw new UsageError(
      `${path} is not valid JSON (${(error as Error).message}). Correct it first.`,
    );
  }
}

/** Reads JSON that may have comments and trailing commas. Undefined if it is missing or broken. */
export function readConfig(path: string): unknown {
  if (!existsSync(path)) return undefined;
  const keepText = (_match: string, text = ''): string => text;
  const json = readText(path)
    .replace(/("(?:\\.|[^"\\])*")|\/\/.*|\/\*[^]*?\*\//g, keepText)
    .replace(/("(?:\\.|[^"\\])*")|,(?=\s*[\]}])/g, keepText);
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** Also reads the byte order marks and UTF-16 that Windows tools write. */
export function readText(path: string): string {
  try {
    const bytes = readFileSync(path);
    return new TextDecoder(
      bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8',
    ).decode(bytes);
  } catch (error) {
    throw new UsageError(`${path} cannot be read (${(error as Error).message}).`);
  }
}
