import { endOfChain, handlerOfEmit, isDiscarded } from '../emitter.js';
import { defineRule } from '../rule.js';
import { nameOf } from '../syntax.js';

export const awaitEmitEach = defineRule(
  {
    description: 'Await or return emit.forEach and emit.onEach',
    messages: {
      floating: 'Await or return emit.{{name}}, or it stops as soon as the handler returns.',
    },
    fixable: 'code',
  },
  (context, resolver) => ({
    CallExpression(node) {
      if (node.callee.type !== 'MemberExpression') return;
      const name = nameOf(node.callee);
      const end = endOfChain(node);
      if ((name !== 'forEach' && name !== 'onEach') || !isDiscarded(end)) return;
      const handler = handlerOfEmit(context, resolver, node.callee.object);
      if (!handler) return;
      // Anywhere but at the end, waiting would hold up the statements that follow.
      const isLast =
        handler.body.type === 'BlockStatement' && handler.body.body.at(-1) === end.parent;
      const keyword = handler.async ? 'await ' : handler.returnType ? undefined : 'return ';
      const fix = isLast && keyword;
      context.report({
        node,
        messageId: 'floating',
        data: { name },
        fix: (fixer) => (fix ? fixer.insertTextBefore(end, fix) : null),
      });
    },
  }),
);
