import { isObject } from '../core/state/equality.js';
import type { AnyBloc, BlocObserver } from '../core/observer.js';
import { isPreviewing } from '../core/state/preview.js';
import { className, type Redact, snapshot } from '../inspect/snapshot.js';
import { BlocTree } from './bloc-tree.js';
import { type Connection, connectExtension, type Message } from './extension.js';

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
  const tree = new BlocTree(maxAge, redact);
  const causes = new WeakMap<AnyBloc, unknown>();
  const shown = new WeakSet<object>();
  const unannounced = new Set<AnyBloc>();
  connection.init({});
  connection.subscribe((message) => obey(message, connection, tree));

  const send = (bloc: AnyBloc, label: string, details?: object, ...next: [unknown] | []): void => {
    if (isPreviewing()) return;
    announce();
    const action = {
      type: `${tree.names.of(bloc)}/${label}`,
      ...(snapshot(details ?? {}, { redact }) as object),
    };
    connection.send(action, next.length > 0 ? tree.read(bloc, next[0]) : tree.read());
  };
  // A bloc is announced after its constructor, which may restore its state.
  const announce = (): void => {
    const blocs = [...unannounced];
    unannounced.clear();
    for (const bloc of blocs) send(bloc, '@created');
  };

  return {
    onCreate(bloc) {
      tree.add(bloc);
      tree.names.of(bloc);
      unannounced.add(bloc);
      void Promise.resolve().then(announce);
    },
    onTransition: (bloc, { event }) => causes.set(bloc, event),
    onChange(bloc, { nextState }) {
      const event = causes.get(bloc);
      causes.delete(bloc);
      if (!isObject(event)) return send(bloc, 'emit', undefined, nextState);
      shown.add(event);
      send(bloc, kindOf(event), { event }, nextState);
    },
    onDone(bloc, event, { status }) {
      if (!isObject(event)) return;
      const wasShown = shown.delete(event);
      if (status !== 'done') send(bloc, `${kindOf(event)} (${status})`, { event });
      else if (!wasShown) send(bloc, kindOf(event), { event });
    },
    onEffect: (bloc, effect) => send(bloc, '@effect', { effect }),
    onClose(bloc) {
      announce();
      tree.remove(bloc);
      send(bloc, '@closed');
    },
  };
}

const kindOf = (event: Record<string, unknown>): string =>
  typeof event.type === 'string' || typeof event.type === 'number'
    ? `${event.type}`
    : className(event);

function obey(
  { type, payload, state = '' }: Message,
  connection: Connection,
  tree: BlocTree,
): void {
  if (type !== 'DISPATCH') return;
  const command = payload?.type ?? '';
  try {
    if (command === 'RESET') tree.reset();
    if (['JUMP_TO_STATE', 'JUMP_TO_ACTION', 'ROLLBACK'].includes(command))
      tree.write(JSON.parse(state));
    if (['RESET', 'COMMIT', 'ROLLBACK'].includes(command)) connection.init(tree.read());
    if (command === 'IMPORT_STATE') {
      const history = payload?.nextLiftedState;
      tree.write(history?.computedStates.at(history.currentStateIndex ?? -1)?.state);
      connection.send(null, history);
    }
  } catch (error) {
    connection.error(`blocwork could not apply ${command}: ${String(error)}`);
  }
}
