import { isObject, isPlain } from '../../core/state/equality.js';
import { partsOf } from '../../inspect/parts.js';
import { preview } from '../../inspect/preview.js';
import { isUrl, readField, type Redact, redacted, redactedUrl } from '../../inspect/redact.js';
import { className } from '../../inspect/snapshot.js';
import { CopyError } from './copy-error.js';
import { isHostObject, platformSource } from './platform-source.js';

const MAX_VALUES = 200_000;
const MAX_DEPTH = 100;
const LINE = 80;
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const CLASS_NAME = /^[\w$\xc0-\u1fff\u3040-\ud7a3]+$/;

export const quote = (text: string): string =>
  `'${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|['\u2028\u2029]/g, (found) =>
      found === '\\"'
        ? '"'
        : found === "'"
          ? "\\'"
          : found.length > 1
            ? found
            : `\\u${found.charCodeAt(0).toString(16)}`,
    )}'`;

export const member = (owner: string, name: string): string =>
  IDENTIFIER.test(name) ? `${owner}.${name}` : `${owner}[${quote(name)}]`;

/** Items between brackets: on one line if they fit, and else one below the other. */
export function list(open: string, items: readonly string[], close: string): string {
  const gap = open === '{' && items.length > 0 ? ' ' : '';
  const line = items.join(', ');
  if (line.length <= LINE && !line.includes('\n')) return open + gap + line + gap + close;
  return `${open}\n${items.map((item) => `${indent(item)},\n`).join('')}${close}`;
}

export const indent = (text: string): string => `  ${text.replace(/\n/g, '\n  ')}`;

/** Writes redacted values as the expressions that make them again. */
export class SourceWriter {
  /** The app's classes that the text names. */
  readonly classes = new Set<string>();
  /** Whether it has left out something that has no source, such as a function. */
  isLossy = false;
  readonly #redact: Redact | undefined;
  readonly #open = new Set<object>();
  #budget = MAX_VALUES;

  constructor(redact: Redact | undefined) {
    this.#redact = redact && numbered(redact);
  }

  readonly write = (value: unknown): string => {
    if (--this.#budget < 0) {
      throw new CopyError('The states are too large for a test. Clear, and record fewer steps.');
    }
    if (typeof value === 'string') return quote(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (Object.is(value, -0)) return '-0';
    if (typeof value === 'symbol') {
      const key = Symbol.keyFor(value);
      return key === undefined ? this.#lost() : `Symbol.for(${quote(key)})`;
    }
    if (typeof value === 'function') return this.#lost();
    if (!isObject(value)) return String(value);
    if (this.#open.has(value) || this.#open.size >= MAX_DEPTH) return this.#lost();
    this.#open.add(value);
    const source = this.#object(value);
    this.#open.delete(value);
    return source;
  };

  /** The arguments of a task's call, which `redact` can hide as `args`. */
  argumentsOf(event: unknown): string[] {
    const args = readField(event as object, 'args', this.#redact);
    return Array.isArray(args) ? args.map(this.write) : [this.write(args)];
  }

  /** One short line, which can stand in a comment. */
  preview(value: unknown): string {
    return preview(value, this.#redact).replace(/[\n\r\u2028\u2029]/g, ' ');
  }

  /** The name of a class, which the test has to import unless it is a global. */
  nameOf(name: string): string {
    const safe = CLASS_NAME.test(name) ? name : 'Anonymous';
    if (!/^(Object|(Type|Range|Syntax|Reference|URI|Eval)?Error)$/.test(safe))
      this.classes.add(safe);
    return safe;
  }

  #lost(): string {
    this.isLossy = true;
    return 'undefined';
  }

  #object(value: object): string {
    const { write } = this;
    if (value instanceof Date)
      return `new Date(${Number.isNaN(value.getTime()) ? 'NaN' : quote(value.toISOString())})`;
    if (value instanceof RegExp) return `new RegExp(${quote(value.source)}, '${value.flags}')`;
    if (isUrl(value)) return `new URL(${quote(redactedUrl(value, this.#redact))})`;
    const platform = platformSource(value, this.#redact, write);
    if (platform) return platform;
    const parts = partsOf(value, this.#redact);
    const items = (): string =>
      list(
        '[',
        parts.map((part) => write(part.value)),
        ']',
      );
    if (Array.isArray(value)) return items();
    if (value instanceof Set) return `new Set(${items()})`;
    if (value instanceof Map) {
      const entries = parts.map((part) => list('[', [write(part.key), write(part.value)], ']'));
      return `new Map(${list('[', entries, ']')})`;
    }
    const own = parts.filter(({ key }) => ({}).propertyIsEnumerable.call(value, key as string));
    const fields = list(
      '{',
      own.map((part) => `${keyOf(part.key as string)}: ${write(part.value)}`),
      '}',
    );
    if (isPlain(value)) return fields;
    let made: string;
    if (value instanceof Error) {
      const cause = parts.find((part) => part.key === 'cause' && !own.includes(part));
      const args = write(parts[0]?.value) + (cause ? `, { cause: ${write(cause.value)} }` : '');
      const name = className(value);
      if (name === 'DOMException') return `new DOMException(${args}, ${quote(value.name)})`;
      made = this.classes.has(this.nameOf(name))
        ? `Object.setPrototypeOf(new Error(${args}), ${this.nameOf(name)}.prototype)`
        : `new ${name}(${args})`;
    } else if (isHostObject(value)) return this.#lost();
    else made = `Object.create(${this.nameOf(className(value))}.prototype)`;
    return own.length > 0 ? `Object.assign(${made}, ${fields})` : made;
  }
}

/**
 * Gives each hidden value a placeholder of its own. With one for all, a bloc would skip a state that
 * differs only there. An empty value stays, as a handler may well test for it.
 */
function numbered(redact: Redact): Redact {
  const numbers = new Map<unknown, number>();
  return (key, value) => {
    const shown = redacted(key, value, redact);
    if (Object.is(shown, value) || isObject(shown)) return shown;
    if (value === null || value === undefined || value === '') return value;
    if (!numbers.has(value)) numbers.set(value, numbers.size + 1);
    return `[redacted ${numbers.get(value)}]`;
  };
}

/** A plain `__proto__` key would set the prototype. */
const keyOf = (key: string): string =>
  key === '__proto__' ? `['__proto__']` : IDENTIFIER.test(key) ? key : quote(key);
