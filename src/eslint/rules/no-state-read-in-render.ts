import { isInRender } from '../render.js';
import { defineRule } from '../rule.js';
import { nameOf, type Node, unwrap, variableOf } from '../syntax.js';

export const noStateReadInRender = defineRule(
  {
    description: 'Do not read useBloc(X).state while rendering',
    messages: {
      stale: 'The component does not re-render when this state changes. Use useBlocState.',
    },
    fixable: 'code',
  },
  (context, resolver) => {
    const { sourceCode } = context;
    const isFromUseBloc = (node: Node): boolean => {
      const value = resolver.resolve(node);
      const call = typeof value === 'object' ? value.node : undefined;
      return (
        call?.type === 'CallExpression' &&
        resolver.resolve(call.callee) === 'blocwork/react:useBloc'
      );
    };
    return {
      MemberExpression(node) {
        if (nameOf(node) !== 'state' || !isInRender(node) || !isFromUseBloc(node.object)) return;
        context.report({
          node,
          messageId: 'stale',
          // Only where a hook is called already, since elsewhere one may not be allowed.
          *fix(fixer) {
            const call = unwrap(node.object);
            const [bloc] = call.type === 'CallExpression' ? call.arguments : [];
            const specifier =
              call.type === 'CallExpression' && variableOf(sourceCode, call.callee)?.defs[0]?.node;
            if (!bloc || !specifier || specifier.type !== 'ImportSpecifier') return;
            const existing = variableOf(sourceCode, node, 'useBlocState');
            const [name] = existing?.identifiers ?? [];
            if (name && resolver.resolve(name) !== 'blocwork/react:useBlocState') return;
            if (!name) yield fixer.insertTextAfter(specifier, ', useBlocState');
            yield fixer.replaceText(node, `useBlocState(${sourceCode.getText(bloc)})`);
          },
        });
      },
      VariableDeclarator({ id, init }) {
        const state =
          id.type === 'ObjectPattern' &&
          id.properties.find((property) => nameOf(property) === 'state');
        if (state && init && isInRender(id) && isFromUseBloc(init))
          context.report({ node: state, messageId: 'stale' });
      },
    };
  },
);
