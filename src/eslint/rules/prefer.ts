import { defineRule, type RuleModule } from '../rule.js';
import type { ClassNode } from '../syntax.js';

function prefer(wanted: string, other: string): RuleModule {
  return defineRule(
    {
      description: `Use ${wanted}s, not ${other}s`,
      messages: { other: `This project uses ${wanted}s. Extend ${wanted} instead of ${other}.` },
    },
    (context, resolver) => ({
      'ClassDeclaration, ClassExpression'(node: ClassNode) {
        if (resolver.kindOf(node) === other)
          context.report({ node: node.id ?? node, messageId: 'other' });
      },
    }),
  );
}

export const preferBloc = prefer('Bloc', 'Cubit');
export const preferCubit = prefer('Cubit', 'Bloc');
