import type { Lane, Span, Subject } from '../recording/model.js';
import { duration } from './describe.js';
import { element, setAttributes, setChildren, setText, Views } from './dom.js';
import { type Layout, layOut } from './layout.js';
import { Mark, ROW_HEIGHT } from './mark.js';

export interface TimelineHost {
  readonly choose: (span: Span) => void;
  readonly gistOf: (span: Span) => string;
}

/** A lane for each handler and task, under the name of its bloc. */
export class Timeline {
  readonly root = element('div', {
    class: 'scroll timeline',
    role: 'group',
    'aria-label': 'Events. Move with the arrow keys.',
  });
  readonly #axis = element('div', 'track');
  readonly #head = element(
    'div',
    { class: 'lane axis', 'aria-hidden': 'true' },
    element('div', 'label'),
    this.#axis,
  );
  readonly #sheet = element('div', 'sheet');
  readonly #note = element('p', 'note');
  readonly #titles = new Views<Subject, { title: HTMLElement; tag: HTMLElement }>();
  readonly #lanes = new Views<Lane, { row: HTMLElement; track: HTMLElement }>();
  readonly #marks = new Views<Span, Mark>();
  readonly #host: TimelineHost;
  #spans: readonly Span[] = [];
  #laneOrder: readonly Lane[] = [];
  /** The one mark that Tab stops at. */
  #current: Span | undefined;

  constructor(host: TimelineHost) {
    this.#host = host;
    this.root.addEventListener('keydown', (event) => this.#move(event));
  }

  show(spans: readonly Span[], chosen: Span | undefined, isFiltered: boolean): void {
    const { root } = this;
    const isAtEnd = root.scrollLeft + root.clientWidth >= root.scrollWidth - 8;
    const layout = layOut(spans);
    const focused = this.#focused();
    this.#spans = spans;
    this.#current = chosen && layout.places.has(chosen) ? chosen : spans[spans.length - 1];
    for (const [span, mark] of this.#marks.show(
      spans,
      (span) => new Mark(() => this.#choose(span)),
    )) {
      const place = layout.places.get(span);
      if (place) mark.show(span, place, this.#host.gistOf(span));
      setAttributes(mark.root, {
        tabindex: span === this.#current ? '0' : '-1',
        'aria-pressed': `${span === chosen}`,
        'data-cause': span === chosen?.cause?.by,
      });
    }
    this.#sheet.style.setProperty('--track', `${layout.width}px`);
    this.#axis.replaceChildren(...layout.ticks.map(tickOf));
    setChildren(this.#sheet, [this.#head, ...this.#rowsOf(layout)]);
    setText(
      this.#note,
      isFiltered ? 'No event fits the filter.' : 'Use the app, and its events appear here.',
    );
    setChildren(root, [spans.length > 0 ? this.#sheet : this.#note]);
    if (focused && !layout.places.has(focused)) this.#focusAfter(focused);
    // It follows the news, unless someone is looking at the past.
    if (isAtEnd && !root.matches(':focus-within')) root.scrollLeft = root.scrollWidth;
  }

  focus(span: Span): void {
    const mark = this.#marks.get(span)?.root;
    mark?.focus({ preventScroll: true });
    mark?.scrollIntoView?.({ block: 'nearest', inline: 'nearest' });
  }

  #focusAfter(gone: Span): void {
    const next = this.#spans.find(({ added }) => added.order > gone.added.order) ?? this.#current;
    if (next) this.focus(next);
  }

  #focused(): Span | undefined {
    const { activeElement } = this.root.getRootNode() as ShadowRoot;
    return activeElement?.classList.contains('mark')
      ? this.#spans.find((span) => this.#marks.get(span)?.root === activeElement)
      : undefined;
  }

  #rowsOf({ groups }: Layout): HTMLElement[] {
    this.#laneOrder = [...groups.values()].flatMap((lanes) => [...lanes.keys()]);
    const views = new Map(this.#lanes.show(this.#laneOrder, laneOf));
    return this.#titles.show([...groups.keys()], titleOf).flatMap(([subject, { title, tag }]) => {
      tag.hidden = !subject.closed;
      const rows = [...(groups.get(subject) ?? [])].flatMap(([lane, { spans, rows }]) => {
        const view = views.get(lane);
        if (!view) return [];
        view.track.style.height = `${rows.length * ROW_HEIGHT}px`;
        setChildren(
          view.track,
          spans.map((span) => this.#marks.get(span)?.root),
        );
        return view.row;
      });
      return [title, ...rows];
    });
  }

  #move(event: KeyboardEvent): void {
    const from = this.#focused() ?? this.#current;
    if (!from || event.altKey || event.ctrlKey || event.metaKey) return;
    const spans = this.#spans;
    const inLane = (step: number): Span | undefined => {
      const lane = this.#laneOrder[this.#laneOrder.indexOf(from.lane) + step];
      const distance = ({ added }: Span): number => Math.abs(added.order - from.added.order);
      return spans
        .filter((span) => span.lane === lane)
        .sort((a, b) => distance(a) - distance(b))[0];
    };
    const moves: Partial<Record<string, () => Span | undefined>> = {
      ArrowLeft: () => spans[spans.indexOf(from) - 1],
      ArrowRight: () => spans[spans.indexOf(from) + 1],
      ArrowUp: () => inLane(-1),
      ArrowDown: () => inLane(1),
      Home: () => spans[0],
      End: () => spans[spans.length - 1],
    };
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    this.#choose(move() ?? from);
  }

  #choose(span: Span): void {
    this.#host.choose(span);
    this.focus(span);
  }
}

function tickOf({ x, time }: Layout['ticks'][number]): HTMLElement {
  const tick = element('span', 'tick', duration(time));
  tick.style.left = `${x}px`;
  return tick;
}

function titleOf({ name }: Subject): { title: HTMLElement; tag: HTMLElement } {
  const tag = element('span', 'tag', 'closed');
  return { title: element('div', 'group', element('h3', {}, name, tag)), tag };
}

function laneOf({ label, isOutside, subject }: Lane): { row: HTMLElement; track: HTMLElement } {
  const track = element('div', 'track');
  const name = element('div', { class: isOutside ? 'label soft' : 'label', title: label }, label);
  const row = element(
    'div',
    { class: 'lane', role: 'group', 'aria-label': `${subject.name} ${label}` },
    name,
    track,
  );
  return { row, track };
}
