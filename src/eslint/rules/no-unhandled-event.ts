import type { TSESTree } from '@typescript-eslint/utils';
import { literalsOf } from '../constants.js';
import type { Module } from '../context.js';
import type { Resolver, Target } from '../resolver.js';
import { defineRule } from '../rule.js';
import { type ClassNode, classOfThis, isClass, isOwn, nameOf, type Node } from '../syntax.js';

/** An event kind is handled if `on` was given any of its keys: its tag, its class or a parent. */
interface Kind {
  readonly label: string;
  readonly keys: readonly unknown[];
}

export const noUnhandledEvent = defineRule(
  {
    description: 'Give every kind of event a handler',
    messages: {
      missing:
        'The event {{label}} has no handler, so adding it throws. Call this.on({{label}}, …).',
    },
  },
  (context, resolver) => {
    const calls = new Map<Node | undefined, TSESTree.CallExpression[]>();
    const argumentsOf = (owner: Node, method: string, at = 0): Node[] =>
      (calls.get(owner) ?? []).flatMap((call) =>
        isOwn(call.callee, method) ? call.arguments.slice(at, at + 1) : [],
      );

    const check = (node: ClassNode): void => {
      // An abstract class may leave events to its children, and a parent may handle some.
      if (node.abstract || resolver.kindOf(node) !== 'Bloc' || resolver.ancestry(node).length > 2)
        return;
      const handled = [
        ...argumentsOf(node, 'on').flatMap((kind) => keysOf(resolver, kind)),
        ...argumentsOf(node, 'on', 2).flatMap((options) => cancellingKeys(resolver, options)),
      ];
      if (handled.includes(undefined)) return;
      const declared = node.superTypeArguments?.params[0];
      const added = argumentsOf(node, 'add').flatMap((event) =>
        event.type === 'ObjectExpression' ? tagsOf(resolver, event.properties) : [],
      );
      const missing = [...(declared ? kindsOf(resolver, declared) : []), ...added].filter(
        ({ keys }) => !keys.some((key) => handled.includes(key)),
      );
      for (const label of new Set(missing.map((kind) => kind.label))) {
        context.report({ node: node.id ?? node, messageId: 'missing', data: { label } });
      }
    };

    return {
      CallExpression(node) {
        if (!isOwn(node.callee, 'on') && !isOwn(node.callee, 'add')) return;
        calls.set(classOfThis(node), [...(calls.get(classOfThis(node)) ?? []), node]);
      },
      'ClassDeclaration:exit': check,
      'ClassExpression:exit': check,
    };
  },
);

const keyOf = (target: Target): unknown => (typeof target === 'string' ? target : target.node);

/** The keys that the first argument of `on` names. `undefined` stands for one that cannot be told. */
function keysOf(resolver: Resolver, given: Node, module?: Module): unknown[] {
  const literals = literalsOf(resolver, given, module);
  if (literals.length > 0) return literals.map(({ value }) => value);
  const target = resolver.resolve(given, module);
  if (typeof target !== 'object') return [undefined];
  if (target.node.type === 'ArrayExpression')
    return target.node.elements.flatMap((each) =>
      each ? keysOf(resolver, each, target.module) : [],
    );
  return [isClass(target.node) ? target.node : undefined];
}

/** The keys in the `cancelOn` of these options. A kind that only cancels needs no handler. */
function cancellingKeys(resolver: Resolver, options: Node): unknown[] {
  const target = resolver.resolve(options);
  if (typeof target !== 'object' || target.node.type !== 'ObjectExpression') return [undefined];
  return target.node.properties.flatMap((property) => {
    if (property.type === 'SpreadElement') return [undefined];
    return nameOf(property) === 'cancelOn' ? keysOf(resolver, property.value, target.module) : [];
  });
}

function kindsOf(resolver: Resolver, type: Node, module?: Module, depth = 0): Kind[] {
  if (type.type === 'TSUnionType')
    return type.types.flatMap((each) => kindsOf(resolver, each, module, depth));
  if (type.type === 'TSTypeLiteral') return tagsOf(resolver, type.members, module);
  const chain =
    type.type === 'TSTypeReference' && depth < 10 ? resolver.ancestry(type.typeName, module) : [];
  const [target] = chain;
  if (typeof target !== 'object') return [];
  const { node } = target;
  if (node.type === 'TSTypeAliasDeclaration')
    return kindsOf(resolver, node.typeAnnotation, target.module, depth + 1);
  if (node.type === 'TSInterfaceDeclaration')
    return tagsOf(resolver, node.body.body, target.module);
  // The kinds of a lone base class are its children, which may be anywhere.
  if (!isClass(node) || !node.id || node.abstract || depth === 0) return [];
  return [
    {
      label: node.id.name,
      keys: [
        ...chain.map(keyOf),
        ...tagsOf(resolver, node.body.body, target.module).flatMap((tag) => tag.keys),
      ],
    },
  ];
}

/** The literal values of the `type` among these members. */
function tagsOf(resolver: Resolver, members: readonly Node[], module?: Module): Kind[] {
  const member = members.find((each) => nameOf(each) === 'type');
  if (!member) return [];
  const annotation =
    'typeAnnotation' in member
      ? (member.typeAnnotation as TSESTree.TSTypeAnnotation | undefined)
      : undefined;
  const value =
    annotation?.typeAnnotation ?? ('value' in member ? (member.value as Node | null) : null);
  return literalsOf(resolver, value, module).map((tag) => ({ label: tag.raw, keys: [tag.value] }));
}
