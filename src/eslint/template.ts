import type { Resolver } from './resolver.js';
import { ancestorsOf, isFunction, nameOf, type Node } from './syntax.js';

const RUNS_AT_ONCE = /^(map|flatMap|filter|some|every|find|findIndex|reduce)$/;

/**
 * Whether Vue or Svelte runs this code to keep a view up to date: in a template, outside its event
 * handlers, or in a `computed` or a `$derived`.
 */
export function isInTemplate(resolver: Resolver, node: Node): boolean {
  for (const at of ancestorsOf(node)) {
    const type = at.type as string;
    if (type === 'VOnExpression' || type === 'SvelteScriptElement' || isEventBinding(at))
      return false;
    if (type === 'VElement' || /^Svelte\w*(Tag|Block|Element)$/.test(type)) return true;
    if (at.type === 'CallExpression' && nameOf(at.callee) === '$derived') return true;
    if (!isFunction(at)) continue;
    if (at.parent.type !== 'CallExpression') return false;
    const { callee } = at.parent;
    const isDerived = callee.type === 'MemberExpression' && nameOf(callee.object) === '$derived';
    if (isDerived || resolver.resolve(callee) === 'vue:computed') return true;
    if (!RUNS_AT_ONCE.test(nameOf(callee) ?? '')) return false;
  }
  return false;
}

/** `@click="bloc.state.undo"` has no node of its own kind, as `@click="undo()"` has. */
function isEventBinding(node: Node): boolean {
  const { type, key } = node as { type: string; key?: { name?: { name?: string } } };
  return type === 'VAttribute' && key?.name?.name === 'on';
}
