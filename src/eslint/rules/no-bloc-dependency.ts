import { defineRule } from '../rule.js';
import { enclosing, isClass, type Node } from '../syntax.js';

export const noBlocDependency = defineRule(
  {
    description: 'Do not let one bloc hold another',
    messages: {
      held: 'This ties two blocs together. Let both use a repository, or join them with a listener in the view.',
    },
  },
  (context, resolver) => {
    const check = (node: Node, name: Node): void => {
      const owner = enclosing(node, isClass);
      if (!owner || !resolver.kindOf(owner) || !resolver.kindOf(name)) return;
      const held = resolver.resolve(name);
      if (typeof held !== 'object' || held.node !== owner)
        context.report({ node, messageId: 'held' });
    };
    return {
      NewExpression: (node) => check(node, node.callee),
      TSTypeReference: (node) => check(node, node.typeName),
    };
  },
);
