import type { Redact } from '../../inspect/redact.js';
import { toBlocTest } from '../copy/bloc-test.js';
import { CopyError } from '../copy/copy-error.js';
import { toDiagram } from '../copy/diagram.js';
import { jumpBack } from '../recording/jump.js';
import type { Span } from '../recording/model.js';
import type { Recording } from '../recording/recording.js';
import { BlocList } from './bloc-list.js';
import { copy } from './copied.js';
import { SIGNS } from './describe.js';
import { Details } from './details.js';
import { button, element, setAttributes, setChildren, setText } from './dom.js';
import { Filter } from './filter.js';
import { Timeline } from './timeline.js';

const PANES = ['Blocs', 'Timeline', 'Details'] as const;
type Pane = (typeof PANES)[number];

/** The unfolded inspector: a toolbar above the blocs, the timeline and the chosen event. */
export class Panel {
  readonly root = element('div', 'panel');
  readonly #recording: Recording;
  readonly #redact: Redact | undefined;
  readonly #filter: Filter;
  readonly #blocs: BlocList;
  readonly #timeline: Timeline;
  readonly #search = element('input', {
    type: 'search',
    placeholder: 'Filter',
    'aria-label': 'Filter',
  });
  readonly #pause = button('Pause', () => this.#togglePause());
  readonly #tabs = PANES.map((pane) => button(pane, () => this.#turnTo(pane)));
  readonly #jumped = element(
    'div',
    'banner',
    'The app shows an earlier state.',
    button('Back to the latest', () => this.#jumpBack(), { class: 'small' }),
  );
  readonly #side = element('div', {
    class: 'scroll',
    tabindex: '0',
    role: 'group',
    'aria-label': 'The chosen event',
  });
  readonly #hint = element('p', 'note', 'Choose an event on the timeline.');
  #details: Details | undefined;
  #copied: HTMLElement | undefined;

  constructor(recording: Recording, redact: Redact | undefined, fold: () => void) {
    this.#recording = recording;
    this.#redact = redact;
    this.#filter = new Filter(redact);
    this.#blocs = new BlocList(redact);
    this.#timeline = new Timeline({
      choose: (span) => this.#choose(span),
      gistOf: this.#filter.gistOf,
    });
    this.#search.addEventListener('input', () => {
      this.#filter.query = this.#search.value;
      this.update();
    });
    const legend = Object.entries(SIGNS).map(([status, sign]) =>
      element('span', { 'data-status': status }, element('b', {}, sign), ` ${status}`),
    );
    this.root.append(
      element(
        'div',
        'toolbar',
        element('span', 'brand', 'blocwork'),
        this.#search,
        this.#pause,
        button('Clear', () => this.#clear()),
        element(
          'span',
          'copies',
          button('Copy Mermaid', () => this.#copyDiagram()),
          button('Copy blocTest', () => this.#copyTest()),
        ),
        button('×', fold, {
          class: 'fold',
          'aria-label': 'Fold the inspector',
          title: 'Fold (Esc)',
        }),
      ),
      this.#jumped,
      element('div', 'tabs', ...this.#tabs),
      element(
        'div',
        'panes',
        pane('Blocs', this.#blocs.root),
        pane(
          'Timeline',
          this.#timeline.root,
          element('span', { class: 'legend', 'aria-hidden': 'true' }, ...legend),
        ),
        pane('Details', this.#side),
      ),
    );
    this.#turnTo('Timeline');
  }

  focus(): void {
    this.#pause.focus();
  }

  update(): void {
    const recording = this.#recording;
    const filter = this.#filter;
    const { subjects } = recording;
    const hadFocus = this.#hasFocus();
    const spans = filter.spans(recording.spans);
    if (this.#details && !recording.has(this.#details.span)) this.#details = undefined;
    this.#blocs.show(filter.subjects(subjects, spans), filter.isOn);
    this.#timeline.show(spans, this.#details?.span, filter.isOn);
    this.#details?.update();
    setChildren(this.#side, [this.#copied ?? this.#details?.root ?? this.#hint]);
    setText(this.#pause, recording.isPaused ? 'Resume' : 'Pause');
    setAttributes(this.#pause, { class: recording.isPaused && 'on' });
    setAttributes(this.root, { 'data-chosen': !!this.#details });
    this.#jumped.hidden = !subjects.some(({ latest }) => latest);
    // What had the focus is gone, such as the details of an event that is no longer kept.
    if (hadFocus && !this.#hasFocus()) this.focus();
  }

  #hasFocus(): boolean {
    return this.root.contains((this.root.getRootNode() as ShadowRoot).activeElement ?? null);
  }

  #choose(span: Span): void {
    this.#copied = undefined;
    if (this.#details?.span !== span) {
      this.#side.scrollTop = 0;
      this.#details = new Details(span, {
        redact: this.#redact,
        gistOf: this.#filter.gistOf,
        linkTo: (other) => (this.#recording.has(other) ? () => this.#goTo(other) : undefined),
      });
    }
    this.update();
  }

  #goTo(span: Span): void {
    this.#choose(span);
    // The link is gone now, and its event may be filtered out.
    this.#side.focus();
    this.#timeline.focus(span);
  }

  /** On a narrow screen the panes take turns. */
  #turnTo(pane: Pane): void {
    setAttributes(this.root, { 'data-pane': pane });
    this.#tabs.forEach((tab, at) =>
      setAttributes(tab, { 'aria-pressed': `${PANES[at] === pane}` }),
    );
  }

  #togglePause(): void {
    this.#recording.isPaused = !this.#recording.isPaused;
    this.update();
  }

  #clear(): void {
    this.#copied = undefined;
    this.#recording.clear();
    this.update();
  }

  #jumpBack(): void {
    jumpBack(this.#recording.subjects);
    this.update();
    this.focus();
  }

  #copyDiagram(): void {
    this.#copy('Mermaid diagram', (shown) => toDiagram(shown, this.#redact));
  }

  #copyTest(): void {
    const recording = this.#recording;
    this.#copy('blocTest', (_, latest) =>
      toBlocTest(this.#details?.span ?? latest, recording.spans, recording.moment(), this.#redact),
    );
  }

  #copy(title: string, write: (shown: readonly Span[], latest: Span) => string): void {
    const shown = this.#filter.spans(this.#recording.spans);
    this.#copied = copy(title, () => {
      const latest = shown[shown.length - 1];
      if (latest) return write(shown, latest);
      throw new CopyError('The timeline is empty. Use the app first, or change the filter.');
    });
    this.#turnTo('Details');
    this.update();
  }
}

const pane = (name: Pane, body: HTMLElement, extra?: HTMLElement): HTMLElement =>
  element(
    'div',
    { class: 'pane', 'data-name': name },
    element('div', 'pane-head', element('h2', {}, name), extra),
    body,
  );
