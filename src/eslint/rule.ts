import type { TSESLint } from '@typescript-eslint/utils';
import { checkEslint } from '../peers/eslint.js';
import type { Context } from './context.js';
import { Resolver } from './resolver.js';

export type RuleModule = TSESLint.RuleModule<string>;

export function defineRule(
  meta: {
    description: string;
    messages: Record<string, string>;
    fixable?: 'code';
    hasSuggestions?: boolean;
    readsTemplates?: boolean;
  },
  create: (context: Context, resolver: Resolver) => TSESLint.RuleListener,
): RuleModule {
  const { description, readsTemplates, ...rest } = meta;
  return {
    meta: { type: 'problem', schema: [], docs: { description }, ...rest },
    create(context) {
      checkEslint(context);
      const listener = create(context, new Resolver(context));
      return readsTemplates ? withTemplate(context, listener) : listener;
    },
  };
}

type Listener = TSESLint.RuleListener;

/** Vue's parser keeps a file's template apart from its script. Svelte's needs no help. */
function withTemplate({ sourceCode }: Context, listener: Listener): Listener {
  const services = sourceCode.parserServices as
    { defineTemplateBodyVisitor?(template: Listener, script: Listener): Listener } | undefined;
  return services?.defineTemplateBodyVisitor?.(listener, { ...listener }) ?? listener;
}
