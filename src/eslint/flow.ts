import type { TSESTree } from '@typescript-eslint/utils';
import { ancestorsOf, contains, isFunction, type Node } from './syntax.js';

/** An `await`, or a `for await`. */
export type Pause = TSESTree.AwaitExpression | TSESTree.ForOfStatement;

/** Where other code gets its turn: once the operand has been worked out. */
const pausesAt = (pause: Pause): number =>
  pause.type === 'AwaitExpression' ? pause.range[1] : pause.right.range[1];

const isLoop = ({ type }: Node): boolean => /^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(type);

/** Whether some run of a function passes `from`, then this pause, and then finishes `to`. */
export function liesBetween(pause: Pause, from: Node, to: Node): boolean {
  const at = pausesAt(pause);
  if (at < from.range[1] || areExclusive(from, pause)) return false;
  if (at <= to.range[1]) return !areExclusive(pause, to) && !leavesBefore(pause, to);
  // In the next round of a loop that does not pass `from` again.
  const loop = ancestorsOf(to).find((each) => isLoop(each) && contains(each, pause));
  return !!loop && !contains(loop, from) && !leavesBefore(pause, loop);
}

/** Whether they are in different branches of one `if` or `?:`. */
function areExclusive(a: Node, b: Node): boolean {
  return ancestorsOf(a).some(
    (at) =>
      (at.type === 'IfStatement' || at.type === 'ConditionalExpression') &&
      contains(at.consequent, a) &&
      contains(at.alternate, b),
  );
}

/** Whether the code after the pause always returns, or leaves its `case`, before it gets to `to`. */
function leavesBefore(pause: Node, to: Node): boolean {
  const ancestors = ancestorsOf(pause);
  // What is awaited may reject, and a `finally` runs either way.
  const leadsThere = (at: Node): boolean =>
    at.type === 'TryStatement' &&
    contains(at.block, pause) &&
    (contains(at.handler, to) || contains(at.finalizer, to));
  if (ancestors.some(leadsThere)) return false;
  for (const at of ancestors) {
    if (isFunction(at) || contains(at, to)) return false;
    const last =
      at.type === 'BlockStatement'
        ? at.body.at(-1)
        : at.type === 'SwitchCase'
          ? at.consequent.at(-1)
          : at;
    if (last?.type === 'ReturnStatement' || last?.type === 'ThrowStatement') return true;
    if (
      last?.type === 'BreakStatement' &&
      contains(
        ancestors.find(({ type }) => type === 'SwitchStatement'),
        to,
      )
    )
      return true;
  }
  return false;
}
