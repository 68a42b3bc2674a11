import type { TSESTree } from '@typescript-eslint/utils';
import type { Context, Module } from './context.js';
import type { Resolver } from './resolver.js';
import {
  classOfThis,
  isClass,
  isFunction,
  isInVueTemplate,
  isTemplateLocal,
  keyOf,
  type Node,
  unwrap,
  variableOf,
} from './syntax.js';

/** A type or a first value, as the source writes it. Without a module it is in the linted file. */
interface Written {
  readonly node: Node;
  readonly module?: Module | undefined;
}

const MAX_STEPS = 300;
const SAME_MEMBERS = /^(Readonly|Partial|Required|NonNullable|PropsWithChildren)$/;
const BUILT_IN = /^(Array|Date|(Weak)?(Map|Set)|URLSearchParams)$/;
const GIVES_MEMBER = /^(find|findLast|at|get)$/;
const GIVES_STATE = 'blocwork/react:useBlocState';

const annotationOf = (node: Node): Node | undefined =>
  (node as { typeAnnotation?: TSESTree.TSTypeAnnotation | null }).typeAnnotation?.typeAnnotation;

/** Whether the annotations that lead to an expression say that it is a bloc. */
export const isDeclaredBloc = (context: Context, resolver: Resolver, node: Node): boolean =>
  new Declared(context, resolver).isBloc(node);

/** Whether they say that it is one of the language's own collections, or a date. */
export const isDeclaredBuiltIn = (context: Context, resolver: Resolver, node: Node): boolean =>
  new Declared(context, resolver).isBuiltIn(node);

/** Reads what one expression is from the source, with no type checker. */
class Declared {
  readonly #context: Context;
  readonly #resolver: Resolver;
  #steps = 0;

  constructor(context: Context, resolver: Resolver) {
    this.#context = context;
    this.#resolver = resolver;
  }

  isBloc(node: Node): boolean {
    return this.#of(node).some((each) => !!this.#resolver.kindOf(each.node, each.module));
  }

  isBuiltIn(node: Node): boolean {
    return this.#of(node).some(
      (each) =>
        /^(TSArrayType|ArrayExpression)$/.test(each.node.type) ||
        BUILT_IN.test(this.#globalName(each) ?? ''),
    );
  }

  /** Each thing that an expression may be. Empty if nothing tells. */
  #of(given: Node | null | undefined): Written[] {
    return this.#step(() => {
      const node = given && unwrap(given);
      switch (node?.type) {
        case 'ThisExpression':
          return this.#expand(classOfThis(node));
        case 'Identifier':
          return this.#ofName(node);
        case 'MemberExpression':
          return this.#members(this.#of(node.object), keyOf(node));
        case 'CallExpression':
          return this.#ofCall(node);
        case 'LogicalExpression':
          return this.#of(node.operator === '&&' ? node.right : node.left);
        default:
          return [];
      }
    });
  }

  #ofName(name: TSESTree.Identifier): Written[] {
    const { sourceCode } = this.#context;
    const definition = variableOf(sourceCode, name)?.defs[0];
    if (definition) return this.#ofPattern(definition.name);
    if (!isInVueTemplate(name) || isTemplateLocal(name, name.name)) return [];
    // Vue's template sees the props by their bare names.
    const calls = sourceCode.ast.body.flatMap((statement): (Node | null)[] => {
      if (statement.type === 'ExpressionStatement') return [statement.expression];
      return statement.type === 'VariableDeclaration'
        ? statement.declarations.map(({ init }) => init)
        : [];
    });
    return this.#members(
      calls.flatMap((call) => this.#ofVueProps(call)),
      name.name,
    );
  }

  #ofCall(call: TSESTree.CallExpression): Written[] {
    const { callee, arguments: given } = call;
    if (callee.type === 'MemberExpression' && GIVES_MEMBER.test(keyOf(callee) ?? ''))
      return this.#members(this.#of(callee.object), undefined);
    if (given.length === 1 && this.#resolver.calleeOf(call) === GIVES_STATE)
      return this.#members([...this.#expand(given[0]), ...this.#of(given[0])], 'state');
    return this.#ofVueProps(call);
  }

  #ofVueProps(call: Node | null | undefined): Written[] {
    if (call?.type !== 'CallExpression' || call.callee.type !== 'Identifier') return [];
    if (call.callee.name === 'withDefaults') return this.#ofVueProps(call.arguments[0]);
    return call.callee.name === 'defineProps' ? this.#expand(call.typeArguments?.params[0]) : [];
  }

  /** What a name or a pattern is declared as, or else given. */
  #ofPattern(pattern: Node): Written[] {
    const { parent } = pattern;
    const own = annotationOf(pattern);
    if (own) return this.#expand(own);
    if (parent?.type === 'AssignmentPattern') return this.#ofPattern(parent);
    if (parent?.type === 'Property')
      return this.#members(this.#ofPattern(parent.parent), keyOf(parent));
    if (parent?.type === 'VariableDeclarator') return this.#of(parent.init);
    // As in `const Row: FC<Props> = (props) => …`.
    const isProps = isFunction(parent) && parent.params[0] === pattern;
    const holder = isProps && parent.parent.type === 'VariableDeclarator' && parent.parent.id;
    const type = holder ? annotationOf(holder) : undefined;
    if (type?.type !== 'TSTypeReference') return [];
    const name = type.typeName.type === 'TSQualifiedName' ? type.typeName.right : type.typeName;
    return /^(FC|FunctionComponent)$/.test(keyOf(name) ?? '')
      ? this.#expand(type.typeArguments?.params[0])
      : [];
  }

  /** Takes a type apart at its unions and aliases, down to classes, objects and global names. */
  #expand(given: Node | null | undefined, module?: Module): Written[] {
    return this.#step(() => {
      if (!given) return [];
      const node = unwrap(given);
      const all = (nodes: readonly (Node | undefined)[]): Written[] =>
        nodes.flatMap((each) => this.#expand(each, module));
      if (node.type === 'TSUnionType' || node.type === 'TSIntersectionType') return all(node.types);
      if (node.type === 'TSTypeAliasDeclaration' || node.type === 'TSTypeOperator')
        return all([node.typeAnnotation]);
      if (node.type === 'TSInterfaceDeclaration')
        return [{ node, module }, ...all(node.extends.map(({ expression }) => expression))];
      const name = nameIn(node);
      if (!name) return [{ node, module }];
      if (SAME_MEMBERS.test(keyOf(name) ?? '')) return all(argumentsOf(node).slice(0, 1));
      const target = this.#resolver.resolve(name, module);
      if (typeof target === 'object') return this.#expand(target.node, target.module);
      return [{ node: target ? name : node, module }];
    });
  }

  /** A named member of each, or an item of each that is a collection. */
  #members(owners: readonly Written[], key: string | undefined): Written[] {
    return owners.flatMap((owner) => {
      const { node, module } = owner;
      if (isClass(node)) return this.#ofClassMember(owner, key);
      const isItem = key === undefined || /^\d+$/.test(key);
      if (node.type === 'TSArrayType') return isItem ? this.#expand(node.elementType, module) : [];
      const name = this.#globalName(owner) ?? '';
      if (name === 'Record' || (isItem && /^(Readonly)?(Array|Map)$/.test(name)))
        return this.#expand(argumentsOf(node).at(-1), module);
      const member = key === undefined ? undefined : membersIn(node).find(hasKey(key));
      return this.#expand(member && describe(member), module);
    });
  }

  #ofClassMember({ node, module }: Written, key: string | undefined): Written[] {
    const classes = this.#resolver
      .ancestry(node, module)
      .filter((each) => typeof each !== 'string');
    const isState = key === 'state' && this.#resolver.kindOf(node, module);
    for (const each of key === undefined ? [] : classes) {
      const member = membersIn(each.node).find(hasKey(key));
      const written = isState ? stateOf(each.node) : member && describe(member);
      if (written) return this.#expand(written, each.module);
    }
    return [];
  }

  #globalName({ node, module }: Written): string | undefined {
    const name = nameIn(node);
    return name?.type === 'Identifier' && this.#resolver.isGlobal(name, module)
      ? name.name
      : undefined;
  }

  /** Ends a type or a variable that refers to itself. */
  #step(read: () => Written[]): Written[] {
    return this.#steps++ < MAX_STEPS ? read() : [];
  }
}

function nameIn(node: Node): Node | undefined {
  if (node.type === 'TSTypeReference') return node.typeName;
  if (node.type === 'NewExpression') return node.callee;
  return node.type === 'Identifier' ? node : undefined;
}

const argumentsOf = (node: Node): Node[] =>
  ('typeArguments' in node && node.typeArguments?.params) || [];

const hasKey = (key: string | undefined) => (member: Node) => keyOf(member) === key;

function membersIn(node: Node): Node[] {
  if (node.type === 'TSTypeLiteral') return node.members;
  if (node.type === 'TSInterfaceDeclaration') return node.body.body;
  if (node.type === 'ObjectExpression') return node.properties;
  if (!isClass(node)) return [];
  const parameters = (constructorOf(node)?.params ?? []).flatMap((each) => {
    if (each.type !== 'TSParameterProperty') return [];
    return each.parameter.type === 'AssignmentPattern' ? each.parameter.left : each.parameter;
  });
  return [...node.body.body, ...parameters];
}

const describe = (member: Node): Node | null | undefined =>
  annotationOf(member) ?? (member as { value?: Node | null }).value;

const constructorOf = (node: Node) =>
  (isClass(node) ? node.body.body : []).find(
    (each): each is TSESTree.MethodDefinition =>
      each.type === 'MethodDefinition' && each.kind === 'constructor',
  )?.value;

/** The state's type, where a class extends the library's, or else what it passes to `super`. */
function stateOf(node: Node): Node | undefined {
  if (!isClass(node)) return undefined;
  const parent = node.superClass && keyOf(node.superClass);
  const at = /^(Hydrated|Replay)?Bloc$/.test(parent ?? '') ? 1 : 0;
  const type = /^(Hydrated|Replay)?(Bloc|Cubit)$/.test(parent ?? '')
    ? node.superTypeArguments?.params[at]
    : undefined;
  if (type) return type;
  for (const statement of constructorOf(node)?.body?.body ?? []) {
    const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (call?.type === 'CallExpression' && call.callee.type === 'Super') return call.arguments[0];
  }
  return undefined;
}
