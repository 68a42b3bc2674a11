import { type Span, subjectOf } from '../recording/model.js';
import { SIGNS, titleOf } from './describe.js';
import { element, setAttributes, setText } from './dom.js';
import type { Place } from './layout.js';

export const ROW_HEIGHT = 27;
/** Dots that are closer than this would be one smear. */
const DOT_SPACING = 6;

/** One event on the timeline: a dotted line while it waited, then a bar, with a dot for each state. */
export class Mark {
  readonly root: HTMLButtonElement;
  readonly #wait = element('span', 'wait');
  readonly #gist = element('span', 'gist');
  readonly #sign = element('span', 'sign');
  readonly #dots = element('span', 'dots');
  #dotted = '';

  constructor(onChoose: () => void) {
    const bar = element('span', 'bar', element('span', 'caption', this.#sign, this.#gist));
    this.root = element('button', { type: 'button', class: 'mark' }, this.#wait, bar, this.#dots);
    this.root.addEventListener('click', onChoose);
  }

  show(span: Span, { left, start, right, row, emits }: Place, gist: string): void {
    const label = `${[subjectOf(span).name, titleOf(span), gist].join(' ').trim()}: ${span.status}`;
    setAttributes(this.root, { 'data-status': span.status, 'aria-label': label, title: label });
    setText(this.#sign, SIGNS[span.status]);
    setText(this.#gist, right - start > 48 ? gist || titleOf(span) : '');
    // Through the style object, which a Content-Security-Policy allows. An attribute it would refuse.
    Object.assign(this.root.style, {
      left: `${left}px`,
      top: `${row * ROW_HEIGHT}px`,
      width: `${right - left}px`,
    });
    this.#wait.style.width = `${start - left}px`;
    const dots: number[] = [];
    for (const x of emits) {
      const inside = Math.min(Math.max(x, start + 4), right - 9) - left;
      if (inside - (dots[dots.length - 1] ?? -Infinity) >= DOT_SPACING) dots.push(inside);
    }
    if (this.#dotted === dots.join()) return;
    this.#dotted = dots.join();
    this.#dots.replaceChildren(
      ...dots.map((x) => {
        const dot = element('span', 'dot');
        dot.style.left = `${x}px`;
        return dot;
      }),
    );
  }
}
