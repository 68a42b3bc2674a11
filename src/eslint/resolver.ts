import type { TSESTree } from '@typescript-eslint/utils';
import type { Context, Module } from './context.js';
import { loadModule } from './modules.js';
import {
  classOfThis,
  type FunctionNode,
  isClass,
  isFunction,
  memberOf,
  nameOf,
  type Node,
  unwrap,
  variableOf,
} from './syntax.js';

/** A declaration in the project, or an export of a package as `package:name`. */
export type Target = { readonly node: Node; readonly module: Module } | string;

const LIBRARY = /^blocwork(\/|$)/;
const LIBRARY_CLASS = /^blocwork(?:\/\w+)?:(?:Hydrated|Replay)?(Bloc|Cubit)$/;
/** Ends a cycle of imports or of parent classes. */
const MAX_STEPS = 20;

/** Follows a name to what it means: through renames, constants, imports and path aliases. No types needed. */
export class Resolver {
  readonly #context: Context;
  readonly #own: Module;

  constructor(context: Context) {
    this.#context = context;
    this.#own = { path: context.filename, program: context.sourceCode.ast };
  }

  /** Whether a class, or the class that an expression names, is a Bloc or a Cubit. */
  kindOf(node: Node | undefined, module = this.#own): 'Bloc' | 'Cubit' | undefined {
    const root = node && this.ancestry(node, module).at(-1);
    return typeof root === 'string'
      ? (LIBRARY_CLASS.exec(root)?.[1] as 'Bloc' | 'Cubit' | undefined)
      : undefined;
  }

  /** If this is a call of a package's export, or a constant that holds its result, that export. */
  calleeOf(node: Node): string | undefined {
    const value = this.resolve(node);
    const callee =
      typeof value === 'object' && value.node.type === 'CallExpression'
        ? this.resolve(value.node.callee, value.module)
        : undefined;
    return typeof callee === 'string' ? callee : undefined;
  }

  /** The function that a call runs, if it is a method of this class or a function of the project. */
  functionOf(callee: Node): FunctionNode | undefined {
    if (callee.type !== 'MemberExpression' || callee.object.type !== 'ThisExpression') {
      const target = this.resolve(callee);
      return typeof target === 'object' && isFunction(target.node) ? target.node : undefined;
    }
    const owner = classOfThis(callee);
    for (const target of owner ? this.ancestry(owner) : []) {
      const found = typeof target === 'object' ? memberOf(target.node, callee) : undefined;
      if (found) return isFunction(found) ? found : undefined;
    }
    return undefined;
  }

  /** Whether nothing in its file declares or imports this name. */
  isGlobal(name: Node, module = this.#own): boolean {
    return !this.#declaration(name, module);
  }

  /** The class, its parent, and so on, as far as they can be found. */
  ancestry(node: Node, module = this.#own): Target[] {
    const chain: Target[] = [];
    for (let at = this.resolve(node, module); at && chain.length < MAX_STEPS;) {
      chain.push(at);
      if (typeof at === 'string' || !isClass(at.node) || !at.node.superClass) break;
      at = this.resolve(at.node.superClass, at.module);
    }
    return chain;
  }

  resolve(given: Node, module = this.#own, steps = 0): Target | undefined {
    const node = unwrap(given);
    if (steps > MAX_STEPS) return undefined;
    if (node.type === 'MemberExpression' || node.type === 'TSQualifiedName') {
      const [object, name] =
        'left' in node ? [node.left, node.right.name] : [node.object, nameOf(node)];
      const found = this.#declaration(object, module);
      const isNamespace = found?.node.type === 'ImportNamespaceSpecifier';
      return isNamespace && name ? this.#imported(found.source, name, module, steps) : undefined;
    }
    if (node.type !== 'Identifier') return { node, module };
    const found = this.#declaration(node, module);
    if (!found) return undefined;
    const { node: declared, source } = found;
    if (declared.type === 'ImportSpecifier')
      return this.#imported(source, nameOf(declared.imported), module, steps);
    if (declared.type === 'ImportDefaultSpecifier')
      return this.#imported(source, 'default', module, steps);
    if (declared.type !== 'VariableDeclarator') return { node: declared, module };
    return declared.init && declared.id.type === 'Identifier'
      ? this.resolve(declared.init, module, steps + 1)
      : undefined;
  }

  #declaration(name: Node, module: Module): { node: Node; source?: string } | undefined {
    if (name.type !== 'Identifier') return undefined;
    if (module !== this.#own) return topLevel(module.program, name.name);
    const definition = variableOf(this.#context.sourceCode, name)?.defs[0];
    if (!definition || definition.type === 'Parameter') return undefined;
    const { node, parent } = definition;
    return { node, source: parent?.type === 'ImportDeclaration' ? parent.source.value : undefined };
  }

  #imported(
    source: string | undefined,
    name: string | undefined,
    from: Module,
    steps: number,
  ): Target | undefined {
    if (source === undefined || steps > MAX_STEPS) return undefined;
    const module = LIBRARY.test(source) ? undefined : loadModule(this.#context, from.path, source);
    if (!module) return source.startsWith('.') ? undefined : `${source}:${name}`;
    for (const statement of module.program.body) {
      if (statement.type === 'ExportDefaultDeclaration' && name === 'default') {
        return this.resolve(statement.declaration, module, steps + 1);
      }
      if (statement.type !== 'ExportNamedDeclaration') continue;
      const own = declarationsOf(statement).find(
        (each) => each.id?.type === 'Identifier' && each.id.name === name,
      );
      if (own?.id) return this.resolve(own.id, module, steps + 1);
      const local = statement.specifiers.find(
        (specifier) => nameOf(specifier.exported) === name,
      )?.local;
      if (local && statement.source)
        return this.#imported(statement.source.value, nameOf(local), module, steps + 1);
      if (local) return this.resolve(local, module, steps + 1);
    }
    for (const statement of module.program.body) {
      if (statement.type !== 'ExportAllDeclaration' || statement.exported) continue;
      // Barrel files fan out, so each counts as several steps.
      const found = this.#imported(statement.source.value, name, module, steps + 5);
      if (found && (typeof found !== 'string' || /^blocwork[:/]/.test(found))) return found;
    }
    return undefined;
  }
}

function declarationsOf(statement: Node): (Node & { id?: Node | null })[] {
  const declaration = 'declaration' in statement ? statement.declaration : statement;
  if (!declaration) return [];
  return declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
}

function topLevel(
  program: TSESTree.Program,
  name: string,
): { node: Node; source?: string } | undefined {
  for (const statement of program.body) {
    if (statement.type === 'ImportDeclaration') {
      const node = statement.specifiers.find((specifier) => specifier.local.name === name);
      if (node) return { node, source: statement.source.value };
    }
    const node = declarationsOf(statement).find(
      ({ id }) => id?.type === 'Identifier' && id.name === name,
    );
    if (node) return { node };
  }
  return undefined;
}
