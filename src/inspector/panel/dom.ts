type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | boolean | undefined>>;

/** Makes an element. Strings become text nodes: the panel never parses HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes | string = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  setAttributes(made, typeof attributes === 'string' ? { class: attributes } : attributes);
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

export function button(
  label: string,
  onClick: () => void,
  attributes?: Attributes,
): HTMLButtonElement {
  const made = element('button', { type: 'button', ...attributes }, label);
  made.addEventListener('click', onClick);
  return made;
}

export function setAttributes(target: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    const text = value === true ? '' : value;
    if (text === undefined || text === false) target.removeAttribute(name);
    else if (target.getAttribute(name) !== text) target.setAttribute(name, text);
  }
}

/** Leaves a text that is the same alone, so that a selection in it lasts. */
export function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

/** Like `replaceChildren`, but a child that stays is not moved, and so keeps the focus. */
export function setChildren(parent: Element, children: readonly Child[]): void {
  const wanted = children.filter((child) => child instanceof Node);
  const staying = new Set<Node>(wanted);
  for (const child of [...parent.childNodes]) if (!staying.has(child)) child.remove();
  let next: Node | null = parent.firstChild;
  for (const child of wanted) {
    if (child === next) next = next.nextSibling;
    else parent.insertBefore(child, next);
  }
}

/** Keeps one view for each key, for as long as the key is shown. */
export class Views<Key, View> {
  #views = new Map<Key, View>();

  get(key: Key): View | undefined {
    return this.#views.get(key);
  }

  show(keys: readonly Key[], make: (key: Key) => View): [Key, View][] {
    this.#views = new Map(keys.map((key) => [key, this.#views.get(key) ?? make(key)]));
    return [...this.#views];
  }
}
