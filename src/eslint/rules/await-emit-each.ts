import { endOfChain, handlerOfEmit, isDiscarded } from '../emitter.js';
import { defineRule } from '../rule.js';
import { nameOf } from '../syntax.js';

export const awaitEmitEach = defineRule(
  {
    description: 'Await or return emit.forEach, emit.onEach, emit.delay and emit.wait',
    messages: {
      floating: 'Await or return emit.{{name}}, or it stops as soon as the handler returns.',
      pause: 'Await emit.{{name}}, or the handler goes on at once.',
    },
    fixable: 'code',
  },
  (context, resolver) => ({
    CallExpression(node) {
      if (node.callee.type !== 'MemberExpression') return;
      const name = nameOf(node.callee);
      const end = endOfChain(node);
      // With a `then`, a delay or a wait is for no-late-emit to judge.
      const isPause = (name === 'delay' || name === 'wait') && end === node;
      if ((name !== 'forEach' && name !== 'onEach' && !isPause) || !isDiscarded(end)) return;
      const handler = handlerOfEmit(context, resolver, node.callee.object);
      if (!handler) return;
      // Anywhere but at the end, waiting would hold up the statements that follow.
      const isLast =
        handler.body.type === 'BlockStatement' && handler.body.body.at(-1) === end.parent;
      const keyword = handler.async ? 'await ' : handler.returnType ? undefined : 'return ';
      const fix = isLast && keyword;
      context.report({
        node,
        messageId: isPause ? 'pause' : 'floating',
        data: { name },
        fix: (fixer) => (fix ? fixer.insertTextBefore(end, fix) : null),
      });
    },
  }),
);
