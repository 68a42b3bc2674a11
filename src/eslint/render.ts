import type { TSESTree } from '@typescript-eslint/utils';
import {
  ancestorsOf,
  contains,
  enclosing,
  isFunction,
  nameOf,
  type Node,
  unwrap,
} from './syntax.js';

/**
 * Whether this code runs each time a React component or hook does. Given a variable's name, also if
 * it runs there in a `useMemo` that depends on nothing else.
 */
export function isInRender(node: Node, memoOf?: string): boolean {
  const owner = enclosing(node, isFunction);
  if (!owner) return false;
  const { parent } = owner;
  if (parent.type === 'CallExpression') {
    const callee = nameOf(parent.callee) ?? '';
    if (/^(memo|forwardRef)$/.test(callee)) return true;
    const runsAtOnce =
      /^(map|flatMap|filter)$/.test(callee) ||
      (!!memoOf && callee === 'useMemo' && dependsOnlyOn(parent, memoOf));
    return runsAtOnce && isInRender(parent, memoOf);
  }
  const name = owner.id ?? (parent.type === 'VariableDeclarator' ? parent.id : undefined);
  return name
    ? /^(\p{Lu}|use\p{Lu})/u.test(nameOf(name) ?? '')
    : parent.type === 'ExportDefaultDeclaration';
}

function dependsOnlyOn({ arguments: [, list] }: TSESTree.CallExpression, name: string): boolean {
  return (
    list?.type === 'ArrayExpression' && list.elements.every((each) => each && nameOf(each) === name)
  );
}

/** Whether this only gives a hook its first value, as in `useState(here)` or `useMemo(() => new X(here))`. */
export function isInitialValue(node: Node): boolean {
  return withinFunction(node).some((at) => {
    if (at.type === 'NewExpression') return !isInRender(at);
    if (at.type !== 'CallExpression') return false;
    const name = nameOf(at.callee) ?? '';
    if (name === 'useReducer') return contains(at.arguments[1], node);
    return /^use(State|Ref)$/.test(name) && contains(at.arguments[0], node);
  });
}

/** Whether this runs only while a ref is empty, as in `if (!ref.current) ref.current = here`. */
export function fillsRefOnce(node: Node): boolean {
  return withinFunction(node).some((at) => {
    if (at.type === 'AssignmentExpression')
      return /^(\?\?|\|\|)=$/.test(at.operator) && contains(at.right, node);
    if (at.type === 'LogicalExpression')
      return contains(at.right, node) && emptiness(at.left) === (at.operator === '&&');
    if (at.type !== 'IfStatement' && at.type !== 'ConditionalExpression') return false;
    return !contains(at.test, node) && emptiness(at.test) === contains(at.consequent, node);
  });
}

/** True if this test holds for an empty ref, false if for a filled one, undefined if it is no such test. */
function emptiness(given: Node): boolean | undefined {
  const test = unwrap(given);
  if (test.type === 'MemberExpression') return nameOf(test) === 'current' ? false : undefined;
  if (test.type === 'UnaryExpression' && test.operator === '!') {
    const inner = emptiness(test.argument);
    return inner === undefined ? undefined : !inner;
  }
  if (test.type === 'LogicalExpression') return emptiness(test.left);
  if (test.type !== 'BinaryExpression' || !/^[!=]==?$/.test(test.operator)) return undefined;
  const sides = [test.left, test.right];
  const hasRef = sides.some((side) => emptiness(side) === false);
  const hasNothing = sides.some((side) => /^(null|undefined)$/.test(nameOf(side) ?? ''));
  return hasRef && hasNothing ? test.operator.startsWith('=') : undefined;
}

function withinFunction(node: Node): Node[] {
  const ancestors = ancestorsOf(node);
  return ancestors.slice(0, ancestors.findIndex(isFunction));
}
