import { isPlain } from '../../core/state/equality.js';
import { hasParts, labelOf, partsOf, sizeOf } from '../../inspect/parts.js';
import { preview } from '../../inspect/preview.js';
import { type Redact, REDACTED } from '../../inspect/redact.js';
import { className } from '../../inspect/snapshot.js';
import { button, element, setChildren, setText, Views } from './dom.js';

const PAGE = 50;
const MAX_TEXT = 2000;

/** A value that unfolds. Only what is unfolded is read, and it stays so when the value changes. */
export class Tree {
  readonly root = element('div', 'node');
  readonly #redact: Redact | undefined;
  readonly #name: HTMLElement | undefined;
  readonly #text = element('span');
  readonly #views = new Views<unknown, Tree>();
  #branch: { details: HTMLDetailsElement; parts: HTMLElement; more: HTMLElement } | undefined;
  #shown: { value: unknown } | undefined;
  #isOpen: boolean;
  #count = PAGE;

  constructor(label: string, redact: Redact | undefined, isOpen = false) {
    this.#name = label ? element('span', 'key', `${label}: `) : undefined;
    this.#redact = redact;
    this.#isOpen = isOpen;
  }

  show(value: unknown): this {
    if (this.#shown && Object.is(this.#shown.value, value)) return this;
    this.#shown = { value };
    this.#draw();
    return this;
  }

  #draw(): void {
    const value = this.#shown?.value;
    const size = hasParts(value) ? sizeOf(value) : 0;
    if (!hasParts(value) || size === 0) {
      this.#branch = undefined;
      this.#text.className = value === REDACTED ? 'soft' : `is-${typeof value}`;
      setText(this.#text, textOf(value, this.#redact));
      return setChildren(this.root, [this.#name, this.#text]);
    }
    const { parts, more } = (this.#branch ??= this.#makeBranch());
    this.#text.className = 'soft';
    setText(this.#text, this.#isOpen ? titleOf(value, size) : summaryOf(value, size, this.#redact));
    const values = new Map(
      this.#isOpen
        ? partsOf(value, this.#redact, this.#count).map((part) => [part.key, part.value])
        : [],
    );
    const trees = this.#views
      .show([...values.keys()], (key) => new Tree(labelOf(value, key, this.#redact), this.#redact))
      .map(([key, tree]) => tree.show(values.get(key)).root);
    setText(more, `Show more (${(size - values.size).toLocaleString('en')} left)`);
    setChildren(parts, [...trees, this.#isOpen && size > values.size && more]);
  }

  #makeBranch(): { details: HTMLDetailsElement; parts: HTMLElement; more: HTMLElement } {
    const parts = element('div', 'parts');
    const summary = element('summary', {}, this.#name, this.#text);
    const details = element('details', { open: this.#isOpen }, summary, parts);
    details.addEventListener('toggle', () => {
      this.#isOpen = details.open;
      this.#draw();
    });
    const showMore = (): void => {
      this.#count *= 4;
      this.#draw();
      if (!more.isConnected) summary.focus({ preventScroll: true });
    };
    const more = button('', showMore, { class: 'link' });
    this.root.replaceChildren(details);
    return { details, parts, more };
  }
}

function textOf(value: unknown, redact: Redact | undefined): string {
  if (value === REDACTED) return REDACTED;
  if (typeof value !== 'string') return preview(value, redact);
  return JSON.stringify(value.slice(0, MAX_TEXT)) + (value.length > MAX_TEXT ? '…' : '');
}

function titleOf(value: object, size: number): string {
  const isList = Array.isArray(value) || value instanceof Map || value instanceof Set;
  if (isList) return `${className(value)}(${size.toLocaleString('en')})`;
  return isPlain(value) ? '{…}' : className(value);
}

const summaryOf = (value: object, size: number, redact: Redact | undefined): string =>
  (Array.isArray(value) ? `(${size.toLocaleString('en')}) ` : '') + preview(value, redact);
