import { getCurrentInstance, getCurrentScope } from 'vue';

/** How Vue 3.5 and 3.6 link an effect scope to the one around it. Neither is public. */
interface Nested {
  readonly parent?: Nested;
  readonly subs?: { readonly sub: Nested };
}

/** Whether a component's setup has entered an effect scope that is not its own, such as a Pinia store's. */
export function outlivesComponent(): boolean {
  const own = (getCurrentInstance() as { scope?: unknown } | null)?.scope;
  let scope = getCurrentScope() as Nested | undefined;
  if (!own || !scope) return false;
  while (scope && scope !== own) scope = scope.parent ?? scope.subs?.sub;
  return !scope;
}
