import { preview, shorten } from '../../inspect/preview.js';
import type { Call } from './move.js';

/** One line of a story. Its text is made only for the order that is reported. */
export interface Note {
  readonly kind:
    | 'event'
    | 'state'
    | 'lost'
    | 'time'
    | 'starts'
    | 'reaches'
    | 'answers'
    | 'fails'
    | 'sends'
    | 'ends'
    | 'verdict';
  readonly value?: unknown;
  readonly call?: Call;
  /** The place of an entry in `events`, from 1. */
  readonly place?: number;
  /** The bloc of a state, how an event was lost or added, or the whole line. */
  readonly words?: string;
}

/** A note with its values written out, as they were at that moment. */
export interface Line {
  readonly kind: Note['kind'];
  /** The fake that takes part. */
  readonly fake: string | undefined;
  /** For a list. */
  readonly text: string;
  /** For a diagram, where arrows say the rest. */
  readonly label: string;
}

export function lineOf({ kind, value, call, place, words = '' }: Note): Line {
  const line = (text: string, label = text): Line => ({ kind, fake: call?.method, text, label });
  if (kind === 'time' || kind === 'verdict') return line(words);
  if (kind === 'event' && typeof value === 'function') {
    const source = value.name || shorten(String(value).replace(/\s+/g, ' '));
    return line(
      `event ${place}, ${source}, is called${words}`,
      `event ${place}, ${source}${words}`,
    );
  }
  const shown = preview(value);
  if (kind === 'event') return line(`event ${shown} is added${words}`, shown + words);
  if (kind === 'lost') return line(`event ${shown} is ${words}`);
  if (kind === 'state') return line(`state ${words && `of ${words} `}becomes ${shown}`);
  const { number, method, args } = call as Call;
  const listed = args.filter((arg) => !(arg instanceof AbortSignal)).map((arg) => preview(arg));
  const made = `${method}(${listed.join(', ')})`;
  const what = {
    starts: 'starts',
    reaches: 'reaches the fake',
    answers: `answers ${shown}`,
    fails: `fails with ${shown}`,
    sends: `sends ${shown}`,
    ends: 'ends',
  }[kind];
  return line(
    `call ${number}, ${made}, ${what}`,
    kind === 'starts' ? `call ${number}, ${made}` : `call ${number} ${what}`,
  );
}

/** What happened in one run. */
export class Story {
  readonly notes: Note[] = [];
  readonly #lines: Line[] | undefined;

  /** A story that `isTold` is written as it happens, in case a value changes later. */
  constructor(isTold: boolean) {
    this.#lines = isTold ? [] : undefined;
  }

  get lines(): readonly Line[] {
    return this.#lines ?? this.notes.map(lineOf);
  }

  add(note: Note): void {
    const last = this.notes[this.notes.length - 1];
    // An answer that follows at once shows that its call has arrived.
    const isAnswer = note.value !== undefined && last?.call === note.call;
    if (last?.kind === 'reaches' && isAnswer) {
      this.notes.pop();
      this.#lines?.pop();
    }
    this.notes.push(note);
    this.#lines?.push(lineOf(note));
  }
}
