import type { TSESTree } from '@typescript-eslint/utils';
import type { Module } from './context.js';
import type { Resolver } from './resolver.js';
import { nameOf, type Node, unwrap } from './syntax.js';

const MAX_DEPTH = 10;

/**
 * The literals that an expression or a type stands for: through constants, enums, the fields of a
 * constant object, unions and aliases. Empty if that cannot be told.
 */
export function literalsOf(
  resolver: Resolver,
  given: Node | null | undefined,
  module?: Module,
  depth = 0,
): TSESTree.Literal[] {
  if (!given || depth > MAX_DEPTH) return [];
  const next = (node: Node | null | undefined, its = module): TSESTree.Literal[] =>
    literalsOf(resolver, node, its, depth + 1);
  const node = unwrap(given);
  switch (node.type) {
    case 'Literal':
      return [node];
    case 'TSLiteralType':
      return next(node.literal);
    case 'TSUnionType':
      return node.types.flatMap((each) => next(each));
    case 'TSTypeReference':
      return next(node.typeName);
    case 'TSTypeQuery':
      return next(node.exprName);
    case 'TSTypeAliasDeclaration':
      return next(node.typeAnnotation);
    case 'TSEnumDeclaration':
      return membersOf(node).flatMap((each) => next(each));
    case 'TSEnumMember':
      return next(node.initializer);
    case 'Property':
      return next(node.value);
    case 'Identifier':
    case 'MemberExpression':
    case 'TSQualifiedName': {
      const target = resolver.resolve(node, module);
      if (typeof target === 'object') return next(target.node, target.module);
      if (node.type === 'Identifier') return [];
      const [object, name] =
        'left' in node ? [node.left, node.right.name] : [node.object, nameOf(node)];
      const owner = resolver.resolve(object, module);
      if (typeof owner !== 'object' || name === undefined) return [];
      const member = membersOf(owner.node).find(
        (each) => nameOf(each.type === 'TSEnumMember' ? each.id : each) === name,
      );
      return next(member, owner.module);
    }
    default:
      return [];
  }
}

function membersOf(node: Node): Node[] {
  if (node.type === 'ObjectExpression') return node.properties;
  if (node.type !== 'TSEnumDeclaration') return [];
  // Older parsers give an enum no body.
  const holder = (node.body as TSESTree.TSEnumBody | undefined) ?? node;
  return (holder as { members: Node[] }).members;
}
