import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { TSESTree } from '@typescript-eslint/utils';
import type { Context } from './rule.js';

export interface Module {
  readonly path: string;
  readonly program: TSESTree.Program;
}

interface Parser {
  parse?(text: string, options: object): TSESTree.Program;
  parseForESLint?(text: string, options: object): { ast: TSESTree.Program };
}

const cache = new Map<string, { changedAt: number; parser: Parser; module: Module | undefined }>();

/** Parses the file that a relative import names, with the parser that ESLint is using. */
export function loadModule(context: Context, from: string, source: string): Module | undefined {
  if (!source.startsWith('.')) return undefined;
  const given = resolve(dirname(from), source);
  const stem = given.replace(/\.[jt]sx?$/, '');
  const candidates = ['', '/index'].flatMap((inner) =>
    ['ts', 'tsx', 'js', 'jsx'].map((end) => `${stem}${inner}.${end}`),
  );
  if (/\.m[jt]s$/.test(given)) candidates.push(given.replace(/js$/, 'ts'), given);
  const { parser, parserOptions } = context.languageOptions as {
    parser: Parser;
    parserOptions?: { parser?: unknown };
  };
  for (const path of candidates) {
    const changedAt = modified(path);
    if (changedAt === undefined) continue;
    let entry = cache.get(path);
    if (entry?.changedAt !== changedAt || entry.parser !== parser) {
      // Vue's and Svelte's parsers hand scripts to an inner one.
      const inner =
        typeof parserOptions?.parser === 'object' ? (parserOptions.parser as Parser) : parser;
      cache.set(path, (entry = { changedAt, parser, module: parse(inner, path) }));
    }
    return entry.module;
  }
  return undefined;
}

function modified(path: string): number | undefined {
  try {
    return statSync(path).mtimeMs;
  } catch {
    return undefined;
  }
}

function parse(parser: Parser, path: string): Module | undefined {
  const options = {
    filePath: path,
    sourceType: 'module',
    ecmaVersion: 'latest',
    ecmaFeatures: { jsx: !path.endsWith('ts') },
    range: true,
  };
  try {
    const text = readFileSync(path, 'utf8');
    const program = parser.parseForESLint?.(text, options).ast ?? parser.parse?.(text, options);
    return program && { path, program };
  } catch {
    // ESLint reports the error when it lints that file.
    return undefined;
  }
}
