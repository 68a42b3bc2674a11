import { fillsRefOnce, isInRender } from '../render.js';
import { defineRule } from '../rule.js';
import type { Node } from '../syntax.js';

export const noBlocInRender = defineRule(
  {
    description: 'Do not create a bloc while rendering',
    messages: {
      created:
        'This makes a new bloc on every render and never closes it. Use useCreateBloc, or the create of a BlocProvider.',
    },
  },
  (context, resolver) => {
    const created: Node[] = [];
    let isReact = false;
    return {
      JSXElement: () => (isReact = true),
      ImportDeclaration: ({ source }) => (isReact ||= /^(blocwork\/)?react$/.test(source.value)),
      NewExpression(node) {
        if (isInRender(node) && !fillsRefOnce(node) && resolver.kindOf(node.callee))
          created.push(node);
      },
      'Program:exit'() {
        if (isReact) for (const node of created) context.report({ node, messageId: 'created' });
      },
    };
  },
);
