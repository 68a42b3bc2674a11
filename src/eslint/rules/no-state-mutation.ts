import { isDeclaredBuiltIn } from '../declared.js';
import { defineRule } from '../rule.js';
import { Sharing } from '../sharing.js';
import { nameOf, type Node, unwrap } from '../syntax.js';

const MUTATORS = /^(pop|shift|splice|sort|reverse|fill|copyWithin)$/;
/** Immutable collections and dates have these too, and return a new value from them. */
const MAY_BE_PERSISTENT =
  /^(push|unshift|add|delete|clear|set|set(UTC)?(FullYear|Month|Date|Hours|Minutes|Seconds|Time))$/;

export const noStateMutation = defineRule(
  {
    description: "Do not mutate a bloc's state",
    messages: {
      mutation: 'This changes the state in place, so no listener hears of it. Work on a copy.',
    },
    readsTemplates: true,
  },
  (context, resolver) => {
    const sharing = new Sharing(context, resolver);
    const check = (node: Node, changed: Node | undefined): void => {
      if (changed && sharing.isShared(changed)) context.report({ node, messageId: 'mutation' });
    };
    const checkTarget = (node: Node, given: Node): void => {
      const target = unwrap(given);
      if (target.type === 'ArrayPattern') {
        const owners = target.elements.map(
          (each) => each?.type === 'MemberExpression' && each.object,
        );
        check(node, owners.find((owner) => owner && sharing.isShared(owner)) || undefined);
      } else if (target.type === 'MemberExpression') check(node, target.object);
    };
    const changesInPlace = (call: Node, owner: Node, name: string): boolean =>
      MUTATORS.test(name) ||
      (MAY_BE_PERSISTENT.test(name) &&
        (isUnused(call) || isDeclaredBuiltIn(context, resolver, owner)));
    return {
      AssignmentExpression: (node) => checkTarget(node, node.left),
      UpdateExpression: (node) => checkTarget(node, node.argument),
      UnaryExpression: (node) => node.operator === 'delete' && checkTarget(node, node.argument),
      CallExpression(node) {
        const { callee } = node;
        if (callee.type !== 'MemberExpression') return;
        const name = nameOf(callee) ?? '';
        if (name === 'assign' && nameOf(callee.object) === 'Object') check(node, node.arguments[0]);
        else if (changesInPlace(node, callee.object, name)) check(node, callee.object);
      },
    };
  },
);

function isUnused({ parent }: Node): boolean {
  if (parent?.type === 'ChainExpression') return isUnused(parent);
  if (parent?.type !== 'ArrowFunctionExpression') return parent?.type === 'ExpressionStatement';
  return parent.parent.type === 'CallExpression' && nameOf(parent.parent.callee) === 'forEach';
}
