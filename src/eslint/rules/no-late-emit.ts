import { endOfChain, handlerOfEmit, isDiscarded } from '../emitter.js';
import { defineRule } from '../rule.js';
import { enclosing, type FunctionNode, isFunction, nameOf, type Node } from '../syntax.js';

const CALLS_BACK_LATER =
  /^(setTimeout|setInterval|setImmediate|queueMicrotask|requestAnimationFrame|subscribe|addEventListener|addListener|on|once)$/;

export const noLateEmit = defineRule(
  {
    description: 'Do not emit from a callback that outlives its handler',
    messages: {
      late: 'This emit runs after the handler has returned, and is ignored. Await the work, or use emit.forEach.',
    },
  },
  (context, resolver) => {
    const suspects: { node: Node; handler: FunctionNode; call: Node }[] = [];
    /** For each function, the end of the last thing that it waits for. */
    const waitsUntil = new Map<Node | undefined, number>();
    const wait = (node: Node): void =>
      void waitsUntil.set(enclosing(node, isFunction), node.range[1]);

    const check = (node: Node, callback: Node | undefined): void => {
      if (!callback || node.type !== 'Identifier') return;
      const handler = handlerOfEmit(context, resolver, node);
      for (
        let at: Node | undefined = callback;
        handler && at && at !== handler;
        at = enclosing(at, isFunction)
      ) {
        const call = at.parent;
        if (call?.type === 'NewExpression') return;
        if (call && outlives(call, at)) return void suspects.push({ node, handler, call });
      }
    };

    return {
      AwaitExpression: wait,
      'ReturnStatement[argument], ForOfStatement[await=true]': wait,
      CallExpression(node) {
        check(node.callee, enclosing(node, isFunction));
        for (const argument of node.arguments) check(argument, argument);
      },
      'Program:exit'() {
        for (const { node, handler, call } of suspects) {
          // A handler that goes on to wait for something may well outlast the callback.
          const isKeptAlive = (waitsUntil.get(handler) ?? 0) >= call.range[1];
          const isInPromise = enclosing(call, isFunction)?.parent.type === 'NewExpression';
          if (!isKeptAlive && !isInPromise) context.report({ node, messageId: 'late' });
        }
      },
    };
  },
);

function outlives(call: Node, callback: Node): boolean {
  if (call.type !== 'CallExpression') return false;
  const name = nameOf(call.callee) ?? '';
  if (CALLS_BACK_LATER.test(name)) return true;
  const isAsync = isFunction(callback) && callback.async;
  if (isAsync && name === 'forEach') return true;
  return (isAsync || /^(then|catch|finally)$/.test(name)) && isDiscarded(endOfChain(call));
}
