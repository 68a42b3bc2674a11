import type { TSESTree } from '@typescript-eslint/utils';
import { defineRule } from '../rule.js';
import type { ClassNode } from '../syntax.js';

const UI =
  /^(react|react-dom|react-native|next|preact|solid-js|vue|vue-router|svelte|@angular\/(core|common|forms|router|material|platform-browser)|blocwork\/(react|vue|angular|svelte))(\/|$)|\.(vue|svelte|tsx|jsx|css)$/;
/** Services and not UI, though they live under a UI package. */
const SERVICES = /^@angular\/common\/http$/;

export const noUiImports = defineRule(
  {
    description: "Do not import UI code in a bloc's file",
    messages: {
      ui: "A bloc's file must not import {{source}}. Move the UI code to a file of its own.",
    },
  },
  (context, resolver) => {
    const imports: TSESTree.ImportDeclaration[] = [];
    let hasBloc = false;
    return {
      ImportDeclaration: (node) => imports.push(node),
      'ClassDeclaration, ClassExpression': (node: ClassNode) =>
        (hasBloc ||= !!resolver.kindOf(node)),
      'Program:exit'() {
        for (const { source } of hasBloc ? imports : []) {
          if (UI.test(source.value) && !SERVICES.test(source.value)) {
            context.report({ node: source, messageId: 'ui', data: { source: source.value } });
          }
        }
      },
    };
  },
);
