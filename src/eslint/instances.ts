import type { Context } from './context.js';
import { isDeclaredBloc } from './declared.js';
import type { Resolver } from './resolver.js';
import { classOfThis, memberOf, nameOf, type Node, unwrap } from './syntax.js';

/** The bindings' calls that give a bloc, and do not watch it. */
export const GIVES_BLOC =
  /^blocwork\/\w+:((use|get|inject)(Bloc|Family)|useCreateBloc|createBloc|provideBloc)$/;

/** What `this.name` was first given, or else the expression itself. */
export function throughField(given: Node): Node {
  const node = unwrap(given);
  const isField = node.type === 'MemberExpression' && node.object.type === 'ThisExpression';
  return (isField && memberOf(classOfThis(node), node)) || node;
}

/** Whether an expression is a bloc: `this` in one, one from a binding, a new one, or one by its type. */
export function isBloc(context: Context, resolver: Resolver, given: Node): boolean {
  const node = throughField(given);
  if (node.type === 'ThisExpression') return !!resolver.kindOf(classOfThis(node));
  if (GIVES_BLOC.test(resolver.calleeOf(node) ?? '')) return true;
  const value = resolver.resolve(node);
  if (typeof value === 'object' && value.node.type === 'NewExpression')
    return !!resolver.kindOf(value.node.callee, value.module);
  return isDeclaredBloc(context, resolver, given);
}

/** Whether this is `this.state` in a bloc, or `bloc.state`. */
export const isStateRead = (context: Context, resolver: Resolver, node: Node): boolean =>
  node.type === 'MemberExpression' &&
  nameOf(node) === 'state' &&
  isBloc(context, resolver, node.object);
