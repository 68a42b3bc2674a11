import { defineRule } from '../rule.js';
import { classOfThis, isOwn, nameOf, type Node, unwrap, variableOf } from '../syntax.js';

const MUTATORS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear)$/;
/** Immutable collections have these too, and return a new collection from them. */
const MAY_BE_PERSISTENT = /^(push|unshift|set|add|delete|clear)$/;

export const noStateMutation = defineRule(
  {
    description: 'Do not mutate this.state',
    messages: {
      mutation: 'This changes the state in place, so no listener hears of it. Emit a changed copy.',
    },
  },
  (context, resolver) => {
    const isInState = (given: Node, steps = 0): boolean => {
      const node = unwrap(given);
      if (isOwn(node, 'state')) return !!resolver.kindOf(classOfThis(node));
      if (node.type === 'MemberExpression') return isInState(node.object, steps);
      const definition = variableOf(context.sourceCode, node)?.defs[0];
      if (definition?.type !== 'Variable' || definition.parent.kind !== 'const' || steps > 10)
        return false;
      // `...rest` is a copy.
      const { init } = definition.node;
      return !!init && definition.name.parent.type !== 'RestElement' && isInState(init, steps + 1);
    };
    const checkTarget = (node: Node, target: Node): void => {
      if (unwrap(target).type === 'MemberExpression' && isInState(target))
        context.report({ node, messageId: 'mutation' });
    };
    return {
      AssignmentExpression: (node) => checkTarget(node, node.left),
      UpdateExpression: (node) => checkTarget(node, node.argument),
      UnaryExpression: (node) => node.operator === 'delete' && checkTarget(node, node.argument),
      CallExpression(node) {
        const {
          callee,
          arguments: [first],
        } = node;
        if (callee.type !== 'MemberExpression') return;
        const name = nameOf(callee) ?? '';
        const parent = node.parent.type === 'ChainExpression' ? node.parent.parent : node.parent;
        if (MAY_BE_PERSISTENT.test(name) && parent.type !== 'ExpressionStatement') return;
        const target =
          name === 'assign' && nameOf(callee.object) === 'Object'
            ? first
            : MUTATORS.test(name) && callee.object;
        if (target && isInState(target)) context.report({ node, messageId: 'mutation' });
      },
    };
  },
);
