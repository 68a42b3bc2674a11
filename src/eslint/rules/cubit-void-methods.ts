import type { Resolver } from '../resolver.js';
import { defineRule } from '../rule.js';
import {
  enclosing,
  isFunction,
  type Member,
  nameOf,
  type Node,
  ownPublicMethod,
  unwrap,
} from '../syntax.js';

export const cubitVoidMethods = defineRule(
  {
    description: "Return nothing from a Cubit's public methods",
    messages: {
      value:
        "A Cubit's method returns void or Promise<void>. Put the result in the state, or use a getter.",
    },
  },
  (context, resolver) => {
    const isCubitMethod = (member: Node | undefined): member is Member =>
      (member?.type === 'MethodDefinition' || member?.type === 'PropertyDefinition') &&
      !!ownPublicMethod(member) &&
      resolver.kindOf(member.parent.parent) === 'Cubit';
    return {
      'MethodDefinition, PropertyDefinition'(node: Member) {
        const { returnType, body } = ownPublicMethod(node) ?? {};
        const wrong = returnType
          ? !isVoid(resolver, returnType.typeAnnotation) && returnType
          : body && isValue(body) && body;
        if (wrong && isCubitMethod(node)) context.report({ node: wrong, messageId: 'value' });
      },
      ReturnStatement(node) {
        const owner = enclosing(node, isFunction);
        if (
          node.argument &&
          isValue(node.argument) &&
          !owner?.returnType &&
          isCubitMethod(owner?.parent)
        ) {
          context.report({ node, messageId: 'value' });
        }
      },
    };
  },
);

function isVoid(resolver: Resolver, type: Node | undefined): boolean {
  if (type?.type === 'TSUnionType') return type.types.every((each) => isVoid(resolver, each));
  if (type?.type === 'TSTypeReference') {
    // A method that calls a task may pass on how it ended.
    if (resolver.resolve(type.typeName) === 'blocwork:ProcessResult') return true;
    return nameOf(type.typeName) === 'Promise' && isVoid(resolver, type.typeArguments?.params[0]);
  }
  return /^TS(Void|Undefined|Never)Keyword$/.test(type?.type ?? '');
}

/** Whether an expression surely has a value. A call, such as `return this.emit(x)`, may have none. */
function isValue(given: Node): boolean {
  const node = unwrap(given);
  if (node.type === 'UnaryExpression') return node.operator !== 'void';
  if (node.type === 'Identifier') return node.name !== 'undefined';
  return /^(Literal|TemplateLiteral|(Member|Object|Array|Binary|This)Expression)$/.test(node.type);
}
