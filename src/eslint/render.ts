import { enclosing, isFunction, nameOf, type Node } from './syntax.js';

/** Whether this code runs each time a React component or hook does. */
export function isInRender(node: Node): boolean {
  const owner = enclosing(node, isFunction);
  if (!owner) return false;
  const { parent } = owner;
  if (parent.type === 'CallExpression') {
    const callee = nameOf(parent.callee) ?? '';
    if (/^(memo|forwardRef)$/.test(callee)) return true;
    return /^(map|flatMap|filter)$/.test(callee) && isInRender(parent);
  }
  const name = owner.id ?? (parent.type === 'VariableDeclarator' ? parent.id : undefined);
  return name
    ? /^(\p{Lu}|use\p{Lu})/u.test(nameOf(name) ?? '')
    : parent.type === 'ExportDefaultDeclaration';
}
