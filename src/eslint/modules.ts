import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { expandAlias } from './aliases.js';
import type { Context, Module } from './context.js';
import { parse } from './parse.js';

const cache = new Map<string, { changedAt: number; parser: unknown; module: Module | undefined }>();

/** The project's file that an import names, by a relative path or an alias. */
export function loadModule(context: Context, from: string, source: string): Module | undefined {
  const paths = source.startsWith('.')
    ? [resolve(dirname(from), source)]
    : expandAlias(context, from, source);
  const { parser } = context.languageOptions;
  for (const path of paths.flatMap(filesFor)) {
    const changedAt = modified(path);
    if (changedAt === undefined) continue;
    let entry = cache.get(path);
    if (entry?.changedAt !== changedAt || entry.parser !== parser)
      cache.set(path, (entry = { changedAt, parser, module: read(context, path) }));
    return entry.module;
  }
  return undefined;
}

function filesFor(given: string): string[] {
  if (/\.m[jt]s$/.test(given)) return [given.replace(/js$/, 'ts'), given];
  const stem = given.replace(/\.[jt]sx?$/, '');
  return ['', '/index'].flatMap((inner) =>
    ['ts', 'tsx', 'js', 'jsx'].map((end) => `${stem}${inner}.${end}`),
  );
}

function modified(path: string): number | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  } catch {
    return undefined;
  }
}

function read(context: Context, path: string): Module | undefined {
  try {
    const program = parse(context, path, readFileSync(path, 'utf8').replace(/^\ufeff/, ''));
    return program && { path, program };
  } catch {
    return undefined;
  }
}
