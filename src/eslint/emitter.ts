import type { Context } from './context.js';
import type { Resolver } from './resolver.js';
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

/** If `node` names the `emit` of a handler or a task, that function. */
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
  const kind = kindOfHandler(resolver, handler);
  if (kind)
    return handler.params[kind === 'task' ? 0 : 1] === definition.name ? handler : undefined;

  // Without types, a method of a bloc is taken for a handler by the name of its parameter.
  const isMember = call.type === 'MethodDefinition' || call.type === 'PropertyDefinition';
  return isMember && nameOf(node) === 'emit' && resolver.kindOf(enclosing(call, isClass))
    ? handler
    : undefined;
}

/** Whether this function is written in place as the handler of `on` or of `task`. */
export function kindOfHandler(
  resolver: Resolver,
  handler: FunctionNode,
): 'on' | 'task' | undefined {
  const call = handler.parent;
  if (call.type !== 'CallExpression' || call.arguments[1] !== handler) return undefined;
  if (isOwn(call.callee, 'on'))
    return resolver.kindOf(classOfThis(call)) === 'Bloc' ? 'on' : undefined;
  return isTask(resolver, call) ? 'task' : undefined;
}

export const isTask = (resolver: Resolver, node: Node | null): boolean =>
  !!node && resolver.calleeOf(node) === 'blocwork:task';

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
