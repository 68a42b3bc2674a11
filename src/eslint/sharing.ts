import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Context } from './context.js';
import { kindOfHandler } from './emitter.js';
import { isBloc, isStateRead, throughField } from './instances.js';
import type { Resolver } from './resolver.js';
import { type FunctionNode, isFunction, nameOf, type Node, unwrap, variableOf } from './syntax.js';

/**
 * How many copies stand between a value and a bloc's state. At 0 it is a part of the state. At 1 it
 * is a fresh list or object whose members are, as `[...this.state]` is. Undefined: it is unrelated.
 */
type Distance = number | undefined;

const GIVES_MEMBER = /^(find|findLast|at|get|pop|shift)$/;
const GIVES_COPY = /^(filter|slice|concat|toSorted|toReversed|toSpliced|with|values)$/;
const VISITS_MEMBERS =
  /^(forEach|map|flatMap|filter|find|findLast|findIndex|findLastIndex|some|every|reduce|reduceRight)$/;
const GIVES_STATE = /^blocwork\/\w+:(useBlocState|blocState)$/;
const TAKES_STATE =
  /^blocwork(\/\w+)?:((use|inject)Bloc(State|Listener)|blocState|onBlocChange|waitFor)$/;
const MAX_STEPS = 20;

const inside = (distance: Distance): Distance => distance && distance - 1;
const copied = (distance: Distance): Distance => (distance === 0 ? 1 : distance);

/** Follows a value back to a bloc's state: through members, variables, loops, callbacks and copies. */
export class Sharing {
  readonly #context: Context;
  readonly #resolver: Resolver;
  #steps = 0;

  constructor(context: Context, resolver: Resolver) {
    this.#context = context;
    this.#resolver = resolver;
  }

  /** Whether changing this value in place changes a state. */
  isShared(node: Node): boolean {
    return this.#of(node) === 0;
  }

  #of(given: Node | null | undefined): Distance {
    if (!given || this.#steps > MAX_STEPS) return undefined;
    this.#steps++;
    const distance = this.#measure(unwrap(given));
    this.#steps--;
    return distance;
  }

  #measure(node: Node): Distance {
    switch (node.type) {
      case 'MemberExpression':
        if (isStateRead(this.#context, this.#resolver, node)) return 0;
        return this.#isReplaced(node.object, nameOf(node))
          ? undefined
          : inside(this.#of(node.object));
      case 'Identifier':
        return this.#ofVariable(node);
      case 'CallExpression':
        return this.#ofCall(node);
      case 'LogicalExpression':
        return node.operator === '&&' ? this.#of(node.right) : this.#of(node.left);
      case 'NewExpression':
        return /^(Map|Set)$/.test(nameOf(node.callee) ?? '')
          ? copied(this.#of(node.arguments[0]))
          : undefined;
      case 'ArrayExpression':
      case 'ObjectExpression': {
        const [first, ...rest] = node.type === 'ArrayExpression' ? node.elements : node.properties;
        const isCopy =
          first?.type === 'SpreadElement' &&
          (node.type === 'ObjectExpression' || rest.length === 0);
        return isCopy ? copied(this.#of(first.argument)) : undefined;
      }
      default:
        return undefined;
    }
  }

  #ofCall(call: TSESTree.CallExpression): Distance {
    const { callee, arguments: given } = call;
    if (GIVES_STATE.test(this.#resolver.calleeOf(call) ?? '')) return this.#ofSelection(given[1]);
    // Angular's signal.
    const signal = throughField(callee);
    if (this.#resolver.calleeOf(signal) === 'blocwork/angular:injectBlocState') {
      const made = this.#resolver.resolve(signal);
      const source = typeof made === 'object' ? made.node : undefined;
      return source?.type === 'CallExpression' ? this.#ofSelection(source.arguments[1]) : undefined;
    }
    if (callee.type !== 'MemberExpression') return undefined;
    const name = nameOf(callee) ?? '';
    const whole = `${nameOf(callee.object)}.${name}`;
    if (whole === 'Object.values' || (whole === 'Array.from' && given.length === 1))
      return copied(this.#of(given[0]));
    if (whole === 'Object.entries' || name === 'entries') {
      const values = copied(this.#of(given[0] ?? callee.object));
      return values && values + 1;
    }
    if (GIVES_MEMBER.test(name)) return inside(this.#of(callee.object));
    if (GIVES_COPY.test(name)) return copied(this.#of(callee.object));
    // These return what they were called on. If that is shared, they are reported themselves.
    return /^(sort|reverse)$/.test(name) ? this.#of(callee.object) || undefined : undefined;
  }

  #ofSelection(selector: Node | undefined): Distance {
    if (!selector || selector.type === 'ObjectExpression') return 0;
    return isFunction(selector) ? this.#of(selector.body) : undefined;
  }

  #ofVariable(name: TSESTree.Identifier): Distance {
    const variable = variableOf(this.#context.sourceCode, name);
    const definition = variable?.defs[0];
    if (
      !definition ||
      variable.references.some((each) => each.isWrite() && !each.init && !isLoopWrite(each))
    )
      return undefined;
    return this.#ofPattern(definition.name);
  }

  /** The value that a name or a pattern is given. */
  #ofPattern(pattern: Node): Distance {
    const { parent } = pattern;
    if (isFunction(parent))
      return this.#ofParameter(parent, parent.params.indexOf(pattern as never));
    switch (parent?.type) {
      case 'VariableDeclarator': {
        const loop = parent.parent.parent;
        const isLoop = loop.type === 'ForOfStatement' && loop.left === parent.parent;
        return isLoop ? inside(this.#of(loop.right)) : this.#of(parent.init);
      }
      case 'Property':
        return inside(this.#ofPattern(parent.parent)) ?? this.#ofStateField(parent);
      case 'ArrayPattern':
        return inside(this.#ofPattern(parent));
      case 'AssignmentPattern':
        return this.#ofPattern(parent);
      case 'RestElement':
        return isFunction(parent.parent) ? undefined : copied(this.#ofPattern(parent.parent));
      default:
        return undefined;
    }
  }

  /** `const { state } = this`. */
  #ofStateField(property: TSESTree.Property): Distance {
    const declarator = property.parent.parent;
    const init =
      declarator.type === 'VariableDeclarator' && nameOf(property) === 'state' && declarator.init;
    return init && isBloc(this.#context, this.#resolver, init) ? 0 : undefined;
  }

  #ofParameter(callback: FunctionNode, at: number): Distance {
    const { parent } = callback;
    if (at < 0) return undefined;
    if (parent.type === 'JSXExpressionContainer' && parent.parent.type === 'JSXElement') {
      const { name } = parent.parent.openingElement;
      const isBuilder = name.type === 'JSXIdentifier' && /^Bloc(Builder|Consumer)$/.test(name.name);
      return isBuilder && at === 0 ? 0 : undefined;
    }
    if (parent.type !== 'CallExpression' || parent.callee === callback) return undefined;
    if (kindOfHandler(this.#resolver, callback)) return undefined;
    if (TAKES_STATE.test(this.#resolver.calleeOf(parent) ?? '')) return 0;
    if (parent.callee.type !== 'MemberExpression') return undefined;
    const name = nameOf(parent.callee) ?? '';
    if (name === 'subscribe' && isBloc(this.#context, this.#resolver, parent.callee.object))
      return 0;
    const isMember = VISITS_MEMBERS.test(name) && at === (name.startsWith('reduce') ? 1 : 0);
    return isMember ? inside(this.#of(parent.callee.object)) : undefined;
  }

  /** Whether a copy was given a member of its own under this name, or perhaps under any. */
  #isReplaced(owner: Node, key: string | undefined): boolean {
    const variable = variableOf(this.#context.sourceCode, unwrap(owner));
    const declared = variable?.defs[0]?.node;
    const value = unwrap((declared?.type === 'VariableDeclarator' && declared.init) || owner);
    const isOwnKey = (each: Node): boolean =>
      each.type === 'SpreadElement' || key === undefined || (nameOf(each) ?? key) === key;
    if (value.type === 'ObjectExpression' && value.properties.slice(1).some(isOwnKey)) return true;
    if (!variable || !this.#of(owner)) return false;
    return variable.references.some(({ identifier: { parent: member } }) => {
      if (member.type !== 'MemberExpression') return false;
      const isAssigned =
        member.parent.type === 'AssignmentExpression' && member.parent.left === member;
      return isAssigned
        ? isOwnKey(member)
        : /^(push|unshift|splice|set)$/.test(nameOf(member) ?? '');
    });
  }
}

/** Not every parser counts the variable of a `for…of` as initialised there. */
const isLoopWrite = ({ identifier, resolved }: TSESLint.Scope.Reference): boolean =>
  identifier === resolved?.defs[0]?.name;
