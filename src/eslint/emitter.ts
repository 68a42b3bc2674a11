import type { Resolver } from './resolver.js';
import type { Context } from './rule.js';
import {
  classOfThis,
  enclosing,
  type FunctionNode,
  isClass,
  isFunction,
  isOwn,
  nameOf,
  type Node,
  variableOf,
} from './syntax.js';

/** If `node` names the `emit` of an event handler, that handler. */
export function handlerOfEmit(
  context: Context,
  resolver: Resolver,
  node: Node,
): FunctionNode | undefined {
  const definition = variableOf(context.sourceCode, node)?.defs[0];
  if (definition?.type !== 'Parameter' || !isFunction(definition.node)) return undefined;
  const handler = definition.node;
  const type = definition.name.typeAnnotation?.typeAnnotation;
  if (type?.type === 'TSTypeReference' && resolver.resolve(type.typeName) === 'blocwork:Emitter')
    return handler;

  const call = handler.parent;
  const isInline =
    call.type === 'CallExpression' && call.arguments[1] === handler && isOwn(call.callee, 'on');
  if (isInline)
    return handler.params[1] === definition.name && resolver.kindOf(classOfThis(call)) === 'Bloc'
      ? handler
      : undefined;

  // Without types, a method of a Bloc is taken for a handler by the name of its parameter.
  const isMember = call.type === 'MethodDefinition' || call.type === 'PropertyDefinition';
  return isMember && nameOf(node) === 'emit' && resolver.kindOf(enclosing(call, isClass)) === 'Bloc'
    ? handler
    : undefined;
}

/** The outermost call of the promise chain that starts at `node`. */
export function endOfChain(node: Node): Node {
  const { parent } = node;
  const isLink =
    parent?.type === 'MemberExpression' && /^(then|catch|finally)$/.test(nameOf(parent) ?? '');
  if (isLink && parent.parent.type === 'CallExpression') return endOfChain(parent.parent);
  return parent?.type === 'ChainExpression' ? parent : node;
}

/** Whether nothing is done with the value of this expression. */
export const isDiscarded = ({ parent }: Node): boolean =>
  parent?.type === 'ExpressionStatement' ||
  (parent?.type === 'UnaryExpression' && parent.operator === 'void');
