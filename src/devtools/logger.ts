import type { AnyBloc, BlocObserver } from '../core/observer.js';
import { BlocNames } from '../inspect/bloc-names.js';
import { diff } from '../inspect/diff.js';
import { preview } from '../inspect/preview.js';
import type { Redact } from '../inspect/redact.js';
import { framesOf } from '../inspect/stack.js';
import { TaskNames } from '../inspect/task-names.js';

const MAX_LINES = 20;

/** The settings of `logger`. */
export interface LoggerOptions {
  /** Fields to hide in events, states, effects and errors. */
  readonly redact?: Redact | undefined;
  /** Gets each message. Default: `console.log`, and `console.error` for errors. */
  readonly log?: ((message: string) => void) | undefined;
}

/** An observer that logs events, state diffs, effects and errors, as text only. */
export function logger({ redact, log }: LoggerOptions = {}): BlocObserver {
  const names = new BlocNames();
  const tasks = new TaskNames();
  const show = (value: unknown): string => preview(value, redact);
  const say = (bloc: AnyBloc, text: string, level: 'log' | 'error' = 'log'): void => {
    const message = `[${names.of(bloc)}] ${text}`;
    if (log) log(message);
    else console[level]('%s', message);
  };
  return {
    onCreate: (bloc) => say(bloc, 'created'),
    onEvent: (bloc, event) => tasks.hear(bloc, event, (shown) => say(bloc, `event ${show(shown)}`)),
    onChange(bloc, { currentState, nextState }) {
      const { differences, omitted } = diff(currentState, nextState, redact, MAX_LINES);
      const lines = differences.map(
        ({ path, before = '(none)', after = '(none)' }) => `${path}: ${before} → ${after}`,
      );
      if (omitted > 0) lines.push(`and ${omitted} more`);
      say(bloc, lines.join('\n  ') || 'state changed, with no difference to show');
    },
    onEffect: (bloc, effect) => say(bloc, `effect ${show(effect)}`),
    onDone(bloc, event, { status }) {
      if (status !== 'done') say(bloc, `${status} ${show(tasks.shown(event))}`);
    },
    onIgnored: (bloc, { kind, value }) => say(bloc, `ignored ${kind} ${show(value)}`),
    onError(bloc, error) {
      say(bloc, [`error ${show(error)}`, ...framesOf(error)].join('\n'), 'error');
    },
    onClose(bloc) {
      say(bloc, 'closed');
      names.release(bloc);
    },
  };
}
