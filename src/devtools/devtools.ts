import { isObject } from '../core/state/equality.js';
import type { AnyBloc, BlocObserver } from '../core/observer.js';
import { isPreviewing } from '../core/state/preview.js';
import { diff } from '../inspect/diff.js';
import { kindOf } from '../inspect/event-kind.js';
import type { Redact } from '../inspect/redact.js';
import { TaskNames } from '../inspect/task-names.js';
import { BlocTree } from './bloc-tree.js';
import { connectExtension } from './extension.js';
import { Monitor } from './monitor.js';

const MAX_CHANGES = 20;

/** The settings of `devtools`. */
export interface DevtoolsOptions {
  /** The app's name in the extension. */
  readonly name?: string | undefined;
  /** How many actions the extension keeps. Default: 50. */
  readonly maxAge?: number | undefined;
  /** Fields to hide in events, states and effects. */
  readonly redact?: Redact | undefined;
}

/**
 * An observer that shows all open blocs as one tree in the Redux DevTools extension, with time
 * travel that writes nothing to storage and sends no effect. Without the extension it does nothing.
 */
export function devtools({
  name = 'blocwork',
  maxAge = 50,
  redact,
}: DevtoolsOptions = {}): BlocObserver {
  const connection = connectExtension(name, maxAge);
  if (!connection) return {};
  const tree = new BlocTree({ maxAge, redact });
  const monitor = new Monitor(connection, tree);
  const tasks = new TaskNames();
  const causes = new WeakMap<AnyBloc, unknown>();
  const shown = new WeakSet<object>();
  const unannounced = new Set<AnyBloc>();

  const send = (bloc: AnyBloc, label: string, details?: object, ...next: [unknown] | []): void => {
    announce();
    if (isPreviewing() || monitor.isPaused) return;
    const branch = tree.branchOf(bloc);
    const changes =
      next.length > 0 && branch.wasLeftOut && diff(bloc.state, next[0], redact, MAX_CHANGES);
    const action = {
      type: `${branch.name}/${label}`,
      ...(branch.copy(details ?? {}) as object),
      ...(changes && { changes: changes.differences }),
    };
    connection.send(action, next.length > 0 ? tree.read(bloc, next[0]) : tree.read());
  };
  // A bloc is announced after its constructor, which may restore its state.
  const announce = (): void => {
    const blocs = [...unannounced];
    unannounced.clear();
    for (const bloc of blocs) {
      tree.branchOf(bloc).first = bloc.state;
      send(bloc, '@created');
    }
  };

  return {
    onCreate(bloc) {
      tree.branchOf(bloc);
      unannounced.add(bloc);
      void Promise.resolve().then(announce);
    },
    onEvent: (bloc, event) => tasks.hear(bloc, event),
    onTransition: (bloc, { event }) => causes.set(bloc, event),
    onChange(bloc, { nextState }) {
      const event = causes.get(bloc);
      causes.delete(bloc);
      if (!isObject(event)) return send(bloc, 'emit', undefined, nextState);
      shown.add(event);
      const named = tasks.shown(event);
      send(bloc, kindOf(named), { event: named }, nextState);
    },
    onDone(bloc, event, { status }) {
      if (!isObject(event)) return;
      const wasShown = shown.delete(event);
      const named = tasks.shown(event);
      if (status !== 'done') send(bloc, `${kindOf(named)} (${status})`, { event: named });
      else if (!wasShown) send(bloc, kindOf(named), { event: named });
    },
    onEffect: (bloc, effect) => send(bloc, '@effect', { effect }),
    onClose(bloc) {
      announce();
      tree.remove(bloc);
      send(bloc, '@closed');
    },
  };
}
