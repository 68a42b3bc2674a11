import { createRequire } from 'node:module';
import type { TSESTree } from '@typescript-eslint/utils';
import type { Context } from './context.js';

type Program = TSESTree.Program;

interface Parser {
  parse?(text: string, options: object): Program;
  parseForESLint?(text: string, options: object): { ast: Program };
}

interface Oxc {
  parseSync(path: string, text: string): { program: Program };
}

interface Rolldown {
  parseAst(text: string, options: object): Program;
}

/**
 * Parses another file of the project with the linter's parser. oxlint lends none, and the default one
 * cannot read TypeScript, so then one that the project has installed is used.
 */
export function parse(context: Context, path: string, text: string): Program | undefined {
  const { parser, parserOptions } = context.languageOptions as {
    parser: Parser;
    parserOptions?: { parser?: Parser & { ts?: Parser } };
  };
  const require = createRequire(path);
  const lang = /\.[cm]?ts$/.test(path) ? 'ts' : path.endsWith('tsx') ? 'tsx' : 'jsx';
  const withParser = (chosen: Parser | undefined): Program | undefined => {
    const options = {
      filePath: path,
      sourceType: 'module',
      ecmaVersion: 'latest',
      ecmaFeatures: { jsx: lang !== 'ts' },
      range: true,
    };
    return chosen?.parseForESLint?.(text, options).ast ?? chosen?.parse?.(text, options);
  };
  const ways = [
    // Vue's and Svelte's parsers hand scripts to an inner one.
    () => withParser(parserOptions?.parser?.ts ?? parserOptions?.parser),
    () => withParser(parser),
    () => (require('oxc-parser') as Oxc).parseSync(path, text).program,
    // Through Vite, which brings it, as a strict package manager hides it from the project.
    () =>
      (createRequire(require.resolve('vite'))('rolldown/parseAst') as Rolldown).parseAst(text, {
        lang,
      }),
    () => withParser(require('@typescript-eslint/parser') as Parser),
  ];
  for (const way of ways) {
    try {
      const program = way();
      if (program) return program;
    } catch {
      // It is not installed, or the file has an error, which is reported when that file is linted.
    }
  }
  return undefined;
}
