import { endOfChain, handlerOfEmit, isDiscarded } from '../emitter.js';
import { deferralOf, registers, returnsPromise } from '../later.js';
import { defineRule } from '../rule.js';
import {
  contains,
  enclosing,
  type FunctionNode,
  isFunction,
  nameOf,
  type Node,
  unwrap,
  variableOf,
} from '../syntax.js';

export const noLateEmit = defineRule(
  {
    description: 'Do not emit from a callback that outlives its handler',
    messages: {
      late: 'This emit runs after the handler has returned, and is ignored. Await the work, or use emit.forEach.',
      unawaited:
        'Await or return this call, or the handler ends first and what the call emits is ignored.',
    },
  },
  (context, resolver) => {
    const suspects: { node: Node; handler: FunctionNode; call: Node }[] = [];
    /** For each function, the end of the last thing that it waits for. */
    const waitsUntil = new Map<Node | undefined, number>();
    const wait = (node: Node): void =>
      void waitsUntil.set(enclosing(node, isFunction), node.range[1]);

    /** For a function that is declared in the handler: its use, if all its uses outlive the statement. */
    const deferralByName = (callback: Node): Node | undefined => {
      if (!isFunction(callback)) return undefined;
      const { parent } = callback;
      const name =
        parent.type === 'VariableDeclarator'
          ? parent.id
          : callback.type === 'FunctionDeclaration' && callback.id;
      const uses = (name && variableOf(context.sourceCode, name)?.references) || [];
      const calls = uses
        .filter((use) => use.isRead() && !contains(callback, use.identifier))
        .map(({ identifier: use }) => {
          const isCalled = use.parent.type === 'CallExpression' && use.parent.callee === use;
          if (!isCalled) return deferralOf(resolver, use);
          return callback.async && isDiscarded(endOfChain(use.parent)) ? use.parent : undefined;
        });
      return calls.every(Boolean) ? calls[0] : undefined;
    };

    const check = (node: Node, callback: Node | undefined): void => {
      if (!callback || node.type !== 'Identifier') return;
      const handler = handlerOfEmit(context, resolver, node);
      for (
        let at: Node | undefined = callback;
        handler && at && at !== handler;
        at = enclosing(at, isFunction)
      ) {
        if (isExecutor(at)) return;
        const call = deferralOf(resolver, at) ?? deferralByName(at);
        const isOfEmit =
          call?.type === 'CallExpression' &&
          call.callee.type === 'MemberExpression' &&
          handlerOfEmit(context, resolver, call.callee.object);
        // `emit.onEach` is for await-emit-each to judge.
        if (call && !isOfEmit) return void suspects.push({ node, handler, call });
      }
    };

    const isUnawaitedHelper = (node: Node, call: Node): boolean => {
      const helper =
        call === node.parent && call.type === 'CallExpression' && resolver.functionOf(call.callee);
      return !!helper && returnsPromise(helper);
    };

    return {
      AwaitExpression: wait,
      'ForOfStatement[await=true], YieldExpression[delegate=true]': wait,
      ReturnStatement(node) {
        const value = node.argument && unwrap(node.argument);
        if (value && !(value.type === 'CallExpression' && registers(value))) wait(node);
      },
      CallExpression(node) {
        const { callee } = node;
        const isEffect = callee.type === 'MemberExpression' && nameOf(callee) === 'effect';
        check(isEffect ? callee.object : callee, enclosing(node, isFunction));
        for (const argument of node.arguments) check(argument, argument);
      },
      'ObjectExpression > Property'({ value }: Node & { value: Node }) {
        check(value, value);
      },
      'Program:exit'() {
        for (const { node, handler, call } of suspects) {
          // A handler that goes on to wait for something may well outlast the callback.
          const isKeptAlive = (waitsUntil.get(handler) ?? 0) >= call.range[1];
          if (isKeptAlive || isExecutor(enclosing(call, isFunction))) continue;
          context.report({ node, messageId: isUnawaitedHelper(node, call) ? 'unawaited' : 'late' });
        }
      },
    };
  },
);

/** The function that `new Promise` or the like is given. Whoever awaits that keeps `emit` alive. */
const isExecutor = (node: Node | undefined): boolean =>
  node?.parent?.type === 'NewExpression' && !/Observer$/.test(nameOf(node.parent.callee) ?? '');
