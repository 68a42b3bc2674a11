import type { AnyBloc, BlocObserver } from '../core/observer.js';
import { preview } from '../inspect/preview.js';
import { type Redact, snapshot } from '../inspect/snapshot.js';
import { BlocNames } from './bloc-names.js';
import { diff } from './diff.js';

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
  const show = (value: unknown): string => preview(value, redact);
  const say = (bloc: AnyBloc, text: string, level: 'log' | 'error' = 'log'): void => {
    const message = `[${names.of(bloc)}] ${text}`;
    if (log) log(message);
    else console[level]('%s', message);
  };
  return {
    onCreate: (bloc) => say(bloc, 'created'),
    onEvent: (bloc, event) => say(bloc, `event ${show(event)}`),
    onChange(bloc, { currentState, nextState }) {
      const lines = diff(snapshot(currentState, { redact }), snapshot(nextState, { redact }));
      say(bloc, lines.join('\n  ') || 'state changed, with no difference to show');
    },
    onEffect: (bloc, effect) => say(bloc, `effect ${show(effect)}`),
    onDone(bloc, event, { status }) {
      if (status !== 'done') say(bloc, `${status} ${show(event)}`);
    },
    onIgnored: (bloc, { kind, value }) => say(bloc, `ignored ${kind} ${show(value)}`),
    onError(bloc, error) {
      // The stack's first line repeats the message, which `redact` may have hidden.
      const frames =
        error instanceof Error ? (error.stack?.match(/^\s+at .*$|^\S*@.*:\d+$/gm) ?? []) : [];
      say(bloc, [`error ${show(error)}`, ...frames].join('\n'), 'error');
    },
    onClose(bloc) {
      say(bloc, 'closed');
      names.release(bloc);
    },
  };
}
