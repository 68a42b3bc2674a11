import type { TSESLint, TSESTree } from '@typescript-eslint/utils';

export type Context = Readonly<TSESLint.RuleContext<string, []>>;

/** A file of the project, parsed. Only the one being linted has scopes and `parent` links. */
export interface Module {
  readonly path: string;
  readonly program: TSESTree.Program;
}
