import type { TSESLint } from '@typescript-eslint/utils';
import { checkEslint } from '../peers/eslint.js';
import { Resolver } from './resolver.js';

export type Context = Readonly<TSESLint.RuleContext<string, []>>;
export type RuleModule = TSESLint.RuleModule<string>;

export function defineRule(
  meta: {
    description: string;
    messages: Record<string, string>;
    fixable?: 'code';
    hasSuggestions?: boolean;
  },
  create: (context: Context, resolver: Resolver) => TSESLint.RuleListener,
): RuleModule {
  const { description, ...rest } = meta;
  return {
    meta: { type: 'problem', schema: [], docs: { description }, ...rest },
    create(context) {
      checkEslint(context);
      return create(context, new Resolver(context));
    },
  };
}
