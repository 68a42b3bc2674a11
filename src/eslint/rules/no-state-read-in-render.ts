import { isDeclaredBloc } from '../declared.js';
import { GIVES_BLOC, isBloc } from '../instances.js';
import { fillsRefOnce, isInitialValue, isInRender } from '../render.js';
import { defineRule } from '../rule.js';
import { ancestorsOf, isFunction, nameOf, type Node, unwrap, variableOf } from '../syntax.js';
import { isInTemplate } from '../template.js';

const REACT = /^(blocwork\/)?react$/;

export const noStateReadInRender = defineRule(
  {
    description: 'Do not read bloc.state while rendering',
    messages: {
      stale: 'The component does not re-render when this state changes. Use useBlocState.',
      template: 'The view is not updated when this state changes. Watch it with {{watch}}.',
    },
    fixable: 'code',
    readsTemplates: true,
  },
  (context, resolver) => {
    const { sourceCode } = context;
    const isReact =
      /\.[jt]sx$/.test(context.filename) ||
      sourceCode.ast.body.some(
        (each) => each.type === 'ImportDeclaration' && REACT.test(each.source.value),
      );

    /** An async component renders once, on the server. */
    const isOnServer = (node: Node): boolean => !!ancestorsOf(node).findLast(isFunction)?.async;

    /** In a class, `this` is a component or the bloc itself. */
    const isInstance = (bloc: Node): boolean =>
      bloc.type === 'Identifier'
        ? isBloc(context, resolver, bloc)
        : isDeclaredBloc(context, resolver, bloc);

    /** Whether the component re-renders by other means. */
    const isWatched = (node: Node, bloc: Node): boolean => {
      const owner = ancestorsOf(node).findLast(isFunction);
      if (!owner) return true;
      const words = sourceCode
        .getTokens(owner)
        .map(({ value }) => value)
        .join('');
      const name = sourceCode
        .getTokens(bloc)
        .map(({ value }) => value)
        .join('');
      return words.includes(`${name}.subscribe`) || words.includes(`useBlocState(${name})`);
    };

    const isStaleInReact = (node: Node, bloc: Node): boolean => {
      if (!isInRender(node, nameOf(bloc)) || isInitialValue(node) || fillsRefOnce(node))
        return false;
      const source = resolver.calleeOf(bloc) ?? '';
      if (source.startsWith('blocwork/react:'))
        return GIVES_BLOC.test(source) && !isWatched(node, bloc);
      return isReact && isInstance(bloc) && !isOnServer(node) && !isWatched(node, bloc);
    };
    return {
      MemberExpression(node) {
        if (nameOf(node) !== 'state') return;
        if (isInTemplate(resolver, node) && isBloc(context, resolver, node.object)) {
          const watch = context.filename.includes('.svelte') ? 'blocState' : 'useBlocState';
          return context.report({ node, messageId: 'template', data: { watch } });
        }
        if (!isStaleInReact(node, node.object)) return;
        context.report({
          node,
          messageId: 'stale',
          // Only where a hook is called already, since elsewhere one may not be allowed.
          *fix(fixer) {
            const call = unwrap(node.object);
            if (resolver.calleeOf(call) !== 'blocwork/react:useBloc') return;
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
        if (state && init && isStaleInReact(id, init))
          context.report({ node: state, messageId: 'stale' });
      },
    };
  },
);
