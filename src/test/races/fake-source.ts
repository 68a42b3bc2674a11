import { isObject } from '../../core/state/equality.js';

/**
 * What a fake depends on. `nothing`, or only its `arguments`: when it runs cannot matter. `bloc`: it
 * looks at a state or a signal. `unknown`: anything else.
 */
type Reads = 'nothing' | 'arguments' | 'bloc' | 'unknown';

const ARROW = /^(?:async\b\s*)?(?:\(([\w$\s,.]*)\)|([\w$]+))\s*=>([^]*)$/;
/** What Babel makes of an arrow. */
const FUNCTION = /^(?:async\s+)?function\s*[\w$]*\s*\(([\w$\s,.]*)\)()\s*(\{[^]*)$/;
/** With nothing in reach but strings, numbers and literals, these calls have no effect. */
const PURE_CALL = /(?:\.(?!constructor)[\w$]+|(^|[^\w$.])(?:String|Number|Promise\.resolve))\(/g;
const TEXT = /"[^"\\]*"|'[^'\\]*'|`(?:[^`\\$]|\$\{[^{}`]*\})*`/g;
/** Anything but plain operators, and a call, a `++` or a `--`. */
const EFFECT = /[^\w$\s.,:;?!&|<>*%+()[\]{}-]|[\w$.)\]]\s*\(|\+\+|--/;
const KEY = /([{,])\s*[\w$]+\s*:/g;
const LITERAL = /^(\d.*|true|false|null|undefined|void|return|typeof)$/;

const known = /* @__PURE__ */ new Map<string, Reads>();

/** Judged from its source, and `unknown` at the least doubt: that only costs more orders. */
export function readsOf(fake: unknown): Reads {
  const source = Function.prototype.toString.call(fake);
  let reads = known.get(source);
  if (!reads) known.set(source, (reads = judge(source)));
  return reads;
}

/** Whether this call has the same answer, and no effect, whenever it reaches the fake. */
export const isTimeless = (reads: Reads, args: readonly unknown[]): boolean =>
  reads === 'nothing' ||
  (reads === 'arguments' && args.every((arg) => arg instanceof AbortSignal || !isReference(arg)));

export const isReference = (value: unknown): boolean =>
  isObject(value) || typeof value === 'function';

/** Leaves out those that the fake never names, such as a signal that it ignores. */
export function argumentsSeenBy(
  fake: (...args: never[]) => unknown,
  args: readonly unknown[],
): readonly unknown[] {
  const parts = parse(Function.prototype.toString.call(fake));
  if (!parts || parts.hasRest || parts.body.includes('arguments')) return args;
  const words: string[] = parts.body.match(/[\w$]+/g) ?? [];
  return args.filter((_, at) => words.includes(parts.parameters[at] ?? ''));
}

/** Nothing unless its parameters are plain names. */
function parse(
  source: string,
): { parameters: string[]; hasRest: boolean; body: string } | undefined {
  const [, list, single, body] = ARROW.exec(source) ?? FUNCTION.exec(source) ?? [];
  if (body === undefined || body.includes('[native code]')) return undefined;
  const names = list ?? single ?? '';
  return { parameters: names.match(/[\w$]+/g) ?? [], hasRest: names.includes('...'), body };
}

function judge(source: string): Reads {
  if (/abort|\.(state|reason)\b/i.test(source)) return 'bloc';
  const parts = parse(source);
  if (!parts) return 'unknown';
  const { parameters, body } = parts;
  const code = body
    .replace(TEXT, (text) => `(0${text[0] === '`' ? placeholdersOf(text) : ''})`)
    .replace(/[=!]==/g, '<')
    .replace(/\.\.\./g, ' ')
    .replace(PURE_CALL, '$1 * (')
    .replace(/^\s*\{\s*return\b/, '{');
  if (EFFECT.test(code)) return 'unknown';
  const words = code.replace(KEY, '$1').match(/\.?[\w$]+/g) ?? [];
  const names = words.filter((word) => word[0] !== '.' && !LITERAL.test(word));
  if (!names.every((name) => parameters.includes(name))) return 'unknown';
  return names.length > 0 ? 'arguments' : 'nothing';
}

const placeholdersOf = (template: string): string =>
  (template.match(/\$\{[^}]*/g) ?? []).map((part) => `+${part.slice(2)}`).join('');
