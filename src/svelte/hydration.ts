// Svelte has no public way to ask whether it is hydrating, so this rules out what it can. Where it
// cannot, the server's state is rendered once too often, and replaced before the browser paints.
import { getContext, onMount, setContext } from 'svelte';

const TREE = Symbol('blocwork tree');

/** The outermost component that provides anything. Once it has mounted, all below is hydrated. */
export interface Tree {
  isMounted: boolean;
}

export function markTree(): void {
  if (getContext(TREE)) return;
  const tree: Tree = setContext(TREE, { isMounted: false });
  onMount(() => void (tree.isMounted = true));
}

/** That tree, or `undefined` if there is none. It throws outside a component. */
export const currentTree = (): Tree | undefined => getContext(TREE);

const SHOW_COMMENT = 128;

/** The answer for this tick, since a list asks once for each row. */
let hasMarkers: boolean | undefined;

export function mayBeHydrating(tree: Tree | undefined): boolean {
  if (tree?.isMounted || typeof document === 'undefined') return false;
  // SvelteKit adds this when its app has mounted.
  if (document.getElementById('svelte-announcer')) return false;
  if (hasMarkers === undefined) void Promise.resolve().then(() => (hasMarkers = undefined));
  // With an empty page, Svelte is rendering into something that is out of sight.
  return (hasMarkers ??= !document.body?.firstChild || findMarker());
}

/** Server HTML opens each block with this comment. `mount` makes none. */
function findMarker(): boolean {
  const walker = document.createTreeWalker(document.body, SHOW_COMMENT);
  while (walker.nextNode()) if (walker.currentNode.nodeValue === '[') return true;
  return false;
}
