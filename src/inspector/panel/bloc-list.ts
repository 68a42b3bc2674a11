import type { Redact } from '../../inspect/redact.js';
import type { Subject } from '../recording/model.js';
import { element, setChildren, setText, Views } from './dom.js';
import { Tree } from './tree.js';

const MAX_SHOWN = 50;

/** The open blocs, each with its state. */
export class BlocList {
  readonly root = element('div', {
    class: 'scroll',
    tabindex: '0',
    role: 'group',
    'aria-label': 'Open blocs',
  });
  readonly #note = element('p', 'note');
  readonly #views = new Views<Subject, { card: HTMLElement; tag: HTMLElement; tree: Tree }>();
  readonly #redact: Redact | undefined;

  constructor(redact: Redact | undefined) {
    this.#redact = redact;
  }

  show(subjects: readonly Subject[], isFiltered: boolean): void {
    const cards = this.#views
      .show(subjects.slice(0, MAX_SHOWN), ({ name }) => {
        const tree = new Tree('state', this.#redact, true);
        const tag = element('span', 'tag', 'earlier state');
        const card = element('div', 'bloc', element('h3', {}, name, tag), tree.root);
        return { card, tag, tree };
      })
      .map(([{ bloc, latest }, { card, tag, tree }]) => {
        tag.hidden = !latest;
        tree.show(bloc?.deref()?.state);
        return card;
      });
    const left = subjects.length - cards.length;
    const empty = isFiltered ? 'No open bloc fits the filter.' : 'No bloc is open.';
    setText(this.#note, left > 0 ? `And ${left} more. Find one with the filter.` : empty);
    setChildren(this.root, [...cards, (left > 0 || cards.length === 0) && this.#note]);
  }
}
