import type { TSESTree } from '@typescript-eslint/utils';
import { endOfChain, isDiscarded } from './emitter.js';
import type { Resolver } from './resolver.js';
import { type FunctionNode, isFunction, nameOf, type Node } from './syntax.js';

/** These return a way to stop, and no promise: to return their result keeps nothing waiting. */
const REGISTERS =
  /^(set(Timeout|Interval|Immediate)|queueMicrotask|request(AnimationFrame|IdleCallback)|once|(on|subscribe|watch|listen|observe)([A-Z]\w*)?|add\w*Listener)$/;

/** Lists, results, matchers and batches, which call back before they return. */
const CALLS_BACK_AT_ONCE = new RegExp(
  `^(${[
    'forEach\\w*|each\\w*|forOwn|forIn|times|walk\\w*|visit\\w*|traverse\\w*|iterate\\w*',
    '(flat|bi)?[mM]ap\\w*|filter|find\\w*|some|every|reduce\\w*|sort\\w*|toSorted|from|replace\\w*',
    'fold|match\\w*|(maybe)?[wW]hen\\w*|either|cata|caseOf|with|otherwise|exhaustive|tap\\w*|pipe',
    'if[A-Z]\\w*|on(Success|Failure|Ok|Err|Some|None|Left|Right)|andThen|andTee|orTee|\\w*[oO]rElse|inspect\\w*',
    'group|batch\\w*|untrack\\w*|runInAction|runOutsideAngular|produce|try[A-Z]?\\w*|\\w+Sync',
    'bind|call|apply|log|debug|push|add|set|delete|has',
  ].join('|')})$`,
);

const CHAINS = /^(then|catch|finally)$/;

export const registers = ({ callee }: TSESTree.CallExpression): boolean =>
  REGISTERS.test(nameOf(callee) ?? '') && !CALLS_BACK_AT_ONCE.test(nameOf(callee) ?? '');

export function returnsPromise({ async, generator, returnType }: FunctionNode): boolean {
  const type = returnType?.typeAnnotation;
  return async
    ? !generator
    : type?.type === 'TSTypeReference' && nameOf(type.typeName) === 'Promise';
}

/**
 * If a function is handed to something that calls it after the present statement, that call or
 * assignment. It may also be handed over in an object, as in `subscribe({ next })`.
 */
export function deferralOf(resolver: Resolver, callback: Node): Node | undefined {
  const { parent } = callback;
  if (parent?.type === 'Property' && parent.value === callback)
    return deferralOf(resolver, parent.parent);
  if (parent?.type === 'AssignmentExpression')
    return parent.right === callback && /^on[a-z]+$/i.test(nameOf(parent.left) ?? '')
      ? parent
      : undefined;
  if (parent?.type === 'NewExpression')
    return /Observer$/.test(nameOf(parent.callee) ?? '') ? parent : undefined;
  return parent?.type === 'CallExpression' && defers(resolver, parent, callback)
    ? parent
    : undefined;
}

function defers(resolver: Resolver, call: TSESTree.CallExpression, callback: Node): boolean {
  const name = nameOf(call.callee) ?? '';
  const isAsync = isFunction(callback) && callback.async;
  if (isAsync && name === 'forEach') return true;
  // The project's own function shows what it does. One that is not async is checked in its place.
  const own = call.callee === callback ? undefined : resolver.functionOf(call.callee);
  if (registers(call)) return true;
  if (isAsync && isDiscarded(endOfChain(gatheredBy(call)))) return true;
  if (!isDiscarded(endOfChain(call)))
    return isKeptForLater(call) && !own && !CALLS_BACK_AT_ONCE.test(name);
  if (CHAINS.test(name)) return true;
  if (own) return returnsPromise(own);
  const isInherited =
    call.callee.type === 'MemberExpression' && /^(This|Super)/.test(call.callee.object.type);
  return call.callee !== callback && !isInherited && name !== '' && !CALLS_BACK_AT_ONCE.test(name);
}

/** `Promise.all(…)` or the like around a list of promises, or else the list. */
function gatheredBy(list: Node): Node {
  const call = list.parent?.type === 'ArrayExpression' ? list.parent.parent : list.parent;
  const isGathering =
    call?.type === 'CallExpression' &&
    /^(all|allSettled|race|any)$/.test(nameOf(call.callee) ?? '');
  return isGathering ? call : list;
}

/** `this.#stop = api.follow(…)`. */
function isKeptForLater(call: Node): boolean {
  const { parent } = endOfChain(call);
  return parent?.type === 'AssignmentExpression' && parent.left.type === 'MemberExpression';
}
