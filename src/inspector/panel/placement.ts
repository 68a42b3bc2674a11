/** Many apps listen for these on the whole page, and would take them for their own or block them. */
const PRIVATE_EVENTS = [
  'keydown',
  'keyup',
  'keypress',
  'input',
  'paste',
  'click',
  'pointerdown',
  'mousedown',
  'touchstart',
  'touchmove',
  'wheel',
];

/** Keeps the inspector in the page and usable, whatever dialog the app has opened. */
export class Placement {
  readonly #host: HTMLElement;
  readonly #root: HTMLElement;
  readonly #changes = new MutationObserver((records) => this.#changed(records));
  /** The dialogs in the order in which they were opened. */
  #opened: Element[] = [];
  /** A move resets these, and a timeline that is not at its end stops following the news. */
  readonly #scrolled = new Map<Element, { scrollLeft: number; scrollTop: number }>();

  constructor(host: HTMLElement, root: HTMLElement) {
    this.#host = host;
    this.#root = root;
    for (const type of PRIVATE_EVENTS)
      root.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
    root.addEventListener('scroll', ({ target }) => this.#noteScroll(target as Element), true);
    addEventListener('focusin', this.#hideFocus, true);
    addEventListener('focusout', this.#hideFocus, true);
  }

  /** A modal `<dialog>` makes all else inert, so the inspector goes into the uppermost one. */
  place(): void {
    const [host, root] = [this.#host, this.#root];
    const modals = 'showPopover' in root ? [...document.querySelectorAll('dialog:modal')] : [];
    this.#opened = [...new Set([...this.#opened, ...modals])].filter((each) =>
      modals.includes(each),
    );
    const dialog = this.#opened[this.#opened.length - 1];
    const parent = dialog ?? document.body ?? document.documentElement;
    if (host.parentNode === parent) return;
    parent.append(host);
    // In the top layer, the dialog's own transform and clipping do not reach it.
    if (dialog) {
      root.popover = 'manual';
      root.showPopover();
    } else root.removeAttribute('popover');
    for (const [pane, offsets] of this.#scrolled) Object.assign(pane, offsets);
    // An app may remove an open dialog. The page's children are watched only then, as it costs.
    this.#changes.observe(document, {
      subtree: true,
      attributeFilter: ['open'],
      childList: !!dialog,
    });
  }

  remove(): void {
    removeEventListener('focusin', this.#hideFocus, true);
    removeEventListener('focusout', this.#hideFocus, true);
    this.#changes.disconnect();
    this.#host.remove();
  }

  #noteScroll(pane: Element): void {
    const { classList, scrollLeft, scrollTop } = pane;
    if (classList.contains('scroll')) this.#scrolled.set(pane, { scrollLeft, scrollTop });
  }

  #changed(records: readonly MutationRecord[]): void {
    if (!this.#host.isConnected || records.some(({ type }) => type === 'attributes')) this.place();
  }

  /** A dialog's focus trap would pull the focus back, and the keys would go to the app's field. */
  readonly #hideFocus = (event: FocusEvent): void => {
    const isArriving = event.type === 'focusout' && event.relatedTarget === this.#host;
    if (isArriving || event.target === this.#host) event.stopImmediatePropagation();
  };
}
