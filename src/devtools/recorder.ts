import { UNHANDLED } from '../core/internal.js';
import { Listeners } from '../core/state/listeners.js';
import type { AnyBloc, BlocObserver } from '../core/observer.js';
import type { StateSource } from '../core/state/source.js';
import { BlocNames } from '../inspect/bloc-names.js';
import { toMermaid } from '../inspect/mermaid.js';
import { now } from '../inspect/now.js';
import { preview } from '../inspect/preview.js';
import type { Redact } from '../inspect/redact.js';
import { TaskNames } from '../inspect/task-names.js';
import type { RecordedEntry } from './recorded-entry.js';

/** The settings of `recorder`. */
export interface RecorderOptions {
  /** How many of the latest entries are kept. Default: 200. */
  readonly limit?: number | undefined;
  /** Fields to hide in events, states, effects and errors. */
  readonly redact?: Redact | undefined;
}

/** An observer whose `state` is the list of what it heard, so any binding can show it. */
export interface Recorder extends BlocObserver, StateSource<readonly RecordedEntry[]> {
  /** The entries as a Mermaid sequence diagram. */
  toMermaid(): string;
  /** Forgets the entries. */
  clear(): void;
}

/** Records the latest things that blocs did. Errors still reach the console. */
export function recorder({ limit = 200, redact }: RecorderOptions = {}): Recorder {
  if (!Number.isInteger(limit) || limit < 1) {
    throw new RangeError(`The recorder's limit is ${limit}. Pass a whole number from 1.`);
  }
  const names = new BlocNames();
  const tasks = new TaskNames();
  const listeners = new Listeners<readonly RecordedEntry[]>();
  const start = now();
  const entries: RecordedEntry[] = [];
  let id = 0;
  let copy: readonly RecordedEntry[] | undefined;
  let announced: readonly RecordedEntry[] = [];
  let isScheduled = false;

  const read = (): readonly RecordedEntry[] => (copy ??= [...entries]);
  const announce = (): void => {
    const previous = announced;
    const state = (announced = read());
    isScheduled = false;
    for (const [next] of listeners.list) {
      try {
        next?.(state, previous);
      } catch (error) {
        console.error(error);
      }
    }
  };
  const changed = (): void => {
    copy = undefined;
    // Later, because blocs are created while a framework renders.
    if (!isScheduled) void Promise.resolve().then(announce);
    isScheduled = true;
  };
  const record = (bloc: AnyBloc, kind: RecordedEntry['kind'], ...values: [unknown] | []): void => {
    const text = values.length > 0 ? preview(values[0], redact) : '';
    const entry = { id: ++id, time: now() - start, bloc: names.of(bloc), kind, text };
    if (entries.push(entry) > limit) entries.shift();
    changed();
  };

  return {
    get state() {
      return read();
    },
    subscribe: (next) => listeners.add([next]),
    toMermaid: () => toMermaid(entries),
    clear: () => ((entries.length = 0), changed()),
    onCreate: (bloc) => record(bloc, 'created'),
    onEvent: (bloc, event) => tasks.hear(bloc, event, (shown) => record(bloc, 'event', shown)),
    onChange: (bloc, { nextState }) => record(bloc, 'state', nextState),
    onEffect: (bloc, effect) => record(bloc, 'effect', effect),
    onDone: (bloc, event, { status }) => record(bloc, status, tasks.shown(event)),
    onIgnored: (bloc, { value }) => record(bloc, 'ignored', value),
    onError: (bloc, error) => (record(bloc, 'error', error), UNHANDLED),
    onClose: (bloc) => (record(bloc, 'closed'), names.release(bloc)),
  };
}
