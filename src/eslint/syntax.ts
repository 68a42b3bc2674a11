import type { TSESLint, TSESTree } from '@typescript-eslint/utils';

export type Node = TSESTree.Node;
export type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;
export type FunctionNode =
  TSESTree.ArrowFunctionExpression | TSESTree.FunctionDeclaration | TSESTree.FunctionExpression;
export type Member = TSESTree.MethodDefinition | TSESTree.PropertyDefinition;

export const isClass = (node: Node | null | undefined): node is ClassNode =>
  node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression';

export const isFunction = (node: Node | null | undefined): node is FunctionNode =>
  /^(ArrowFunctionExpression|FunctionDeclaration|FunctionExpression)$/.test(node?.type ?? '');

export function enclosing<Found extends Node>(
  node: Node,
  test: (node: Node) => node is Found,
): Found | undefined {
  for (let at = node.parent; at; at = at.parent) if (test(at)) return at;
  return undefined;
}

/** The expression inside `!`, `as`, `satisfies` and an optional chain. */
export function unwrap(node: Node): Node {
  return /^(TSNonNull|TSAs|TSSatisfies|TSInstantiation|Chain)Expression$/.test(node.type)
    ? unwrap((node as TSESTree.TSAsExpression).expression)
    : node;
}

/** The name in `a.name`, `a['name']` or a member's key. */
export function nameOf(node: Node): string | undefined {
  const key = 'property' in node ? node.property : 'key' in node ? node.key : node;
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !('computed' in node && node.computed) ? key.name : undefined;
}

/** As `nameOf`, and `#name` for a private member. */
export function keyOf(node: Node): string | undefined {
  const key = 'property' in node ? node.property : 'key' in node ? node.key : node;
  return key.type === 'PrivateIdentifier' ? `#${key.name}` : nameOf(node);
}

/** The variable that an identifier, or else `name`, means at this node. */
export function variableOf(
  sourceCode: Readonly<TSESLint.SourceCode>,
  node: Node,
  name = node.type === 'Identifier' ? node.name : '',
): TSESLint.Scope.Variable | undefined {
  if (isInVueTemplate(node)) return templateVariable(sourceCode, node, name);
  for (
    let scope: TSESLint.Scope.Scope | null = sourceCode.getScope(node);
    scope;
    scope = scope.upper
  ) {
    const variable = scope.set.get(name);
    if (variable) return variable;
  }
  return undefined;
}

export const isInVueTemplate = (node: Node): boolean =>
  ancestorsOf(node).some(({ type }) => (type as string) === 'VElement');

/** Whether `v-for`, a slot or a function in Vue's template declares a name. Else it is the script's. */
export function isTemplateLocal(node: Node, name: string): boolean {
  const declares = (at: Node): boolean =>
    isFunction(at)
      ? at.params.some((param) => nameOf(param) === name)
      : !!(at as { variables?: { id: Node }[] }).variables?.some(({ id }) => nameOf(id) === name);
  return ancestorsOf(node).some(declares);
}

function templateVariable(
  { scopeManager }: Readonly<TSESLint.SourceCode>,
  node: Node,
  name: string,
): TSESLint.Scope.Variable | undefined {
  if (isTemplateLocal(node, name)) return undefined;
  return scopeManager?.scopes.find(({ type }) => type === 'module')?.set.get(name);
}

/** Nearest first. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors = [];
  for (let at = node.parent; at; at = at.parent) ancestors.push(at);
  return ancestors;
}

export const contains = (outer: Node | null | undefined, inner: Node): boolean =>
  !!outer && outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];

/** The value of the member of a class that `this.name` or `this.#name` reads. */
export function memberOf(
  owner: Node | undefined,
  read: TSESTree.MemberExpression,
): Node | undefined {
  const name = read.computed ? undefined : keyOf(read.property);
  for (const member of name && isClass(owner) ? owner.body.body : []) {
    const isMember = member.type === 'MethodDefinition' || member.type === 'PropertyDefinition';
    if (isMember && !member.static && !member.computed && keyOf(member.key) === name)
      return member.value ?? undefined;
  }
  return undefined;
}

/** The class whose instance `this` is at this node. */
export function classOfThis(node: Node): ClassNode | undefined {
  for (let at = node.parent; at; at = at.parent) {
    if (at.type === 'MethodDefinition' || at.type === 'PropertyDefinition')
      return at.static ? undefined : at.parent.parent;
    const bindsThis = isFunction(at) && at.type !== 'ArrowFunctionExpression';
    if (bindsThis && at.parent?.type !== 'MethodDefinition') return undefined;
  }
  return undefined;
}

/** Whether `node` is `this.<name>`. */
export const isOwn = (node: Node, name: string): boolean =>
  node.type === 'MemberExpression' &&
  node.object.type === 'ThisExpression' &&
  nameOf(node) === name;

export const isPublic = (member: Member): boolean =>
  !member.static &&
  member.key.type !== 'PrivateIdentifier' &&
  (member.accessibility ?? 'public') === 'public';

const INHERITED =
  /^(add|addError|clear|clearHistory|close|equals|flush|group|idle|on|on(Change|Done|Effect|Error|Event|Transition)|process|redo|subscribe|toJSON|toString|undo)$/;

/** The function of a public method, or arrow field, that the class adds to those it inherits. */
export function ownPublicMethod(member: Member): FunctionNode | undefined {
  if (
    !isPublic(member) ||
    member.override ||
    member.computed ||
    INHERITED.test(nameOf(member) ?? '')
  )
    return undefined;
  if (member.type === 'MethodDefinition' && member.kind !== 'method') return undefined;
  return isFunction(member.value) ? member.value : undefined;
}
