import type { BlocTree } from './bloc-tree.js';
import type { Connection, History, Message } from './extension.js';

const NO_SKIP =
  'blocwork cannot skip an action, because a handler cannot be run again as a reducer can. Use Jump.';

/** Carries out what is pressed in the monitor. */
export class Monitor {
  isPaused = false;
  readonly #connection: Connection;
  readonly #tree: BlocTree;

  constructor(connection: Connection, tree: BlocTree) {
    this.#connection = connection;
    this.#tree = tree;
    this.#restart();
    connection.subscribe((message) => {
      try {
        if (message.type === 'DISPATCH') this.#obey(message);
      } catch (error) {
        const reason = error instanceof Error ? error.message : String(error);
        connection.error(`blocwork could not apply ${message.payload?.type}: ${reason}.`);
      }
    });
  }

  #obey({ payload, state = '' }: Message): void {
    switch (payload?.type) {
      case 'JUMP_TO_STATE':
      case 'JUMP_TO_ACTION':
        return this.#tree.write(JSON.parse(state));
      case 'TOGGLE_ACTION':
        return this.#connection.error(NO_SKIP);
      case 'PAUSE_RECORDING':
        this.isPaused = payload.status ?? !this.isPaused;
        return;
      case 'COMMIT':
        return this.#restart();
      case 'RESET':
        this.#tree.reset();
        return this.#restart();
      case 'ROLLBACK':
        this.#tree.write(JSON.parse(state), true);
        return this.#restart();
      case 'IMPORT_STATE':
        return this.#import(payload.nextLiftedState);
    }
  }

  #restart(): void {
    // Left to itself, the monitor would show that it records, while the extension still sends nothing.
    this.#connection.init(this.#tree.restart(), { isPaused: this.isPaused });
  }

  #import(history: History | undefined): void {
    if (!Array.isArray(history?.computedStates))
      throw new TypeError('the file is not a history that the monitor exported');
    const { isPaused } = this;
    const trees = (history.computedStates as History['computedStates']).map(({ state }) => state);
    const current = trees[history.currentStateIndex ?? trees.length - 1];
    this.#tree.import(trees, current);
    // A paused extension passes on nothing but `init`.
    if (isPaused) this.#connection.init(current, { ...history, isPaused });
    else this.#connection.send(null, history.isPaused ? { ...history, isPaused } : history);
  }
}
