import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { handlerOfEmit, kindOfHandler } from '../emitter.js';
import { liesBetween, type Pause } from '../flow.js';
import { isBloc, isStateRead } from '../instances.js';
import { defineRule } from '../rule.js';
import {
  ancestorsOf,
  classOfThis,
  contains,
  enclosing,
  isFunction,
  isOwn,
  nameOf,
  type Node,
  unwrap,
  variableOf,
} from '../syntax.js';

const MAX_STEPS = 10;

export const noStaleState = defineRule(
  {
    description: 'Do not emit a state that was read before an await',
    messages: {
      stale:
        'This was read from the state before an await, so emitting it undoes what changed meanwhile. Await first, then read the state.',
      sent: 'This was read from the state before an await, so emitting it undoes what changed meanwhile. Make the change again from the state after the await, or keep calls apart with sequential() or droppable() and turn this warning off here.',
    },
  },
  (context, resolver) => {
    const { sourceCode } = context;
    const pauses: Pause[] = [];
    const reads: Node[] = [];
    const names: TSESTree.Identifier[] = [];
    /** Each emit, with the state that it is given. */
    const emits: (readonly [emit: Node, value: Node])[] = [];

    const isEmit = (callee: Node): boolean =>
      isOwn(callee, 'emit')
        ? resolver.kindOf(classOfThis(callee)) === 'Cubit'
        : callee.type === 'Identifier' && !!handlerOfEmit(context, resolver, callee);

    /** Whether this function is called once something else has been awaited. */
    const runsLater = (node: Node): boolean => {
      const call = isFunction(node) ? node.parent : undefined;
      if (call?.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') return false;
      const name = nameOf(call.callee) ?? '';
      return /^(forEach|onEach)$/.test(name)
        ? isEmit(call.callee.object)
        : /^(then|catch|finally)$/.test(name);
    };

    /** The reads of the state that end up in this value, each with the name that brings it there. */
    const readsIn = (value: Node, steps = 0): { read: Node; through: Node }[] => {
      const direct = reads
        .filter((read) => flowsInto(read, value))
        .map((read) => ({ read, through: read }));
      if (steps > MAX_STEPS) return direct;
      const held = names
        .filter((name) => flowsInto(name, value) && !isReceipt(name))
        .flatMap((name) => {
          const source = valueOf(name);
          return source && !isDeadline(source)
            ? readsIn(source, steps + 1).map(({ read }) => ({ read, through: name }))
            : [];
        });
      return [...direct, ...held];
    };

    /** What a variable was last given before this use of it. */
    const valueOf = (name: TSESTree.Identifier): Node | undefined => {
      const references = variableOf(sourceCode, name)?.references ?? [];
      if (!references.some((each) => each.identifier === name && each.isRead())) return undefined;
      const write = references.findLast(
        ({ writeExpr }) => writeExpr && writeExpr.range[1] <= name.range[0],
      );
      const { identifier, writeExpr } = write ?? {};
      if (writeExpr && isAnswer(writeExpr, references)) return undefined;
      // Of `const { state, api } = this`, only `state` is one.
      const field = identifier?.parent;
      return field && reads.includes(field) ? field : (writeExpr ?? undefined);
    };

    const isStale = (read: Node, emit: Node): boolean => {
      const around = ancestorsOf(emit);
      const owner = enclosing(read, isFunction);
      if (!owner || !around.includes(owner)) return false;
      const inner = around.slice(0, around.indexOf(owner));
      return (
        inner.some(runsLater) ||
        pauses.some((pause) => {
          const its = enclosing(pause, isFunction);
          return (
            (its === owner || (!!its && inner.includes(its))) && liesBetween(pause, read, emit)
          );
        })
      );
    };

    /** Whether this variable also went into something that was awaited. */
    const wasSent = (name: Node): boolean => {
      const uses = variableOf(sourceCode, name)?.references ?? [];
      return pauses.some((pause) => {
        const asked = pause.type === 'AwaitExpression' ? pause.argument : pause.right;
        return uses.some(
          ({ identifier }) =>
            flowsInto(identifier, asked) && identifier.parent.type !== 'MemberExpression',
        );
      });
    };

    /** As `page` in `{ ...this.state, page }`: it records what was asked for, and must not be read again. */
    const isReceipt = (name: TSESTree.Identifier): boolean => {
      if (!/^(Property|ArrayExpression|CallExpression)$/.test(name.parent.type)) return false;
      const source = valueOf(name);
      if (!source || !isPlainValue(source)) return false;
      const isWhole =
        reads.includes(source) &&
        variableOf(sourceCode, name)?.defs[0]?.name.parent.type !== 'Property';
      return !isWhole && wasSent(name);
    };

    const returned = (node: Node, value: Node | null): void => {
      const callback = enclosing(node, isFunction);
      const call = callback?.parent;
      const isOnData = call?.type === 'CallExpression' && nameOf(call.callee) === 'forEach';
      if (value && callback && isOnData && runsLater(callback)) emits.push([node, value]);
    };

    return {
      'AwaitExpression, ForOfStatement[await=true]': (node: Pause) => pauses.push(node),
      Identifier: (node) => names.push(node),
      MemberExpression: (node) => isStateRead(context, resolver, node) && reads.push(node),
      VariableDeclarator({ id, init }) {
        const field =
          id.type === 'ObjectPattern' && id.properties.find((each) => nameOf(each) === 'state');
        if (field && init && isBloc(context, resolver, init)) reads.push(field);
      },
      CallExpression(node) {
        const [value] = node.arguments;
        if (value && isEmit(node.callee)) emits.push([node, value]);
      },
      YieldExpression(node) {
        const owner = enclosing(node, isFunction);
        if (node.argument && !node.delegate && owner && kindOfHandler(resolver, owner))
          emits.push([node, node.argument]);
      },
      ReturnStatement: (node) => returned(node, node.argument),
      'ArrowFunctionExpression[expression=true]': ({ body }: TSESTree.ArrowFunctionExpression) =>
        returned(body, body),
      'Program:exit'() {
        for (const [emit, value] of reads.length > 0 ? emits : []) {
          const stale = readsIn(value).find(({ read }) => isStale(read, emit));
          if (!stale) continue;
          const node = stale.through;
          context.report({ node, messageId: wasSent(node) ? 'sent' : 'stale' });
        }
      },
    };
  },
);

/** Whether this only reads fields and reckons with them. A new list or object is a change to the old one. */
function isPlainValue(given: Node): boolean {
  const node = unwrap(given);
  if (node.type === 'BinaryExpression' || node.type === 'LogicalExpression')
    return isPlainValue(node.left) && isPlainValue(node.right);
  if (node.type === 'ConditionalExpression')
    return isPlainValue(node.consequent) && isPlainValue(node.alternate);
  return /^(MemberExpression|UnaryExpression|Identifier|(Template)?Literal)$/.test(node.type);
}

/** As `Date.now() + this.state.ms`: it stands for the moment of reading, so it cannot be read later. */
function isDeadline(node: Node): boolean {
  if (node.type !== 'BinaryExpression') return false;
  return [node.left, node.right].some(
    (side) =>
      isDeadline(side) ||
      (side.type === 'CallExpression' && nameOf(side.callee) === 'now' && !side.arguments[0]),
  );
}

/** Whether a variable holds what is yet to come: a promise that is awaited, or an item of `for await`. */
function isAnswer({ parent }: Node, references: readonly TSESLint.Scope.Reference[]): boolean {
  if (parent?.type === 'ForOfStatement') return parent.await;
  return references.some(({ identifier }) => identifier.parent.type === 'AwaitExpression');
}

/**
 * Whether `part` helps to make up `value`. What goes into an `await` does not, as the answer is new,
 * and neither does a condition or a key.
 */
function flowsInto(part: Node, value: Node): boolean {
  if (!contains(value, part)) return false;
  for (let at = part; at !== value && at.parent; at = at.parent) {
    const { parent } = at;
    if (parent.type === 'AwaitExpression' || isFunction(parent)) return false;
    if (parent.type === 'ConditionalExpression' && parent.test === at) return false;
    if (parent.type === 'MemberExpression' && parent.property === at) return false;
    if (parent.type === 'Property' && parent.key === at && !parent.shorthand) return false;
  }
  return true;
}
