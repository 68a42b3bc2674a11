import { defineRule } from '../rule.js';
import { type Member, ownPublicMethod } from '../syntax.js';

export const noPublicBlocMethods = defineRule(
  {
    description: 'Drive a Bloc by events, not by public methods',
    messages: {
      method: 'A Bloc is driven by add(event). Make this method private, or turn it into an event.',
    },
  },
  (context, resolver) => ({
    'MethodDefinition, PropertyDefinition'(node: Member) {
      if (ownPublicMethod(node) && resolver.kindOf(node.parent.parent) === 'Bloc') {
        context.report({ node: node.key, messageId: 'method' });
      }
    },
  }),
);
