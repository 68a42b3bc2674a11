import type { AnyBloc } from '../core/observer.js';
import { isObject } from '../core/state/equality.js';
import { previewStates } from '../core/state/preview.js';
import { BlocNames } from '../inspect/bloc-names.js';
import type { Json } from '../inspect/snapshot.js';
import { Branch, type Settings, unchangedSince } from './branch.js';

/** The key that names a tree. The monitor sends a tree back as text, and texts can be alike. */
const STEP = '@step';

type States = ReadonlyMap<Branch, unknown>;

/** All open blocs as one state tree, which can be read, and set to one that was read or imported. */
export class BlocTree {
  readonly #names = new BlocNames();
  readonly #branches = new Map<AnyBloc, Branch>();
  readonly #settings: Settings;
  /** Tells this run's steps from those in an imported file. */
  readonly #run = Math.random().toString(36).slice(2, 7);
  /** The very states of each step that the monitor still has. */
  readonly #steps = new Map<unknown, States>();
  #imported = new Map<unknown, Record<string, unknown>>();
  #firstStep: string | undefined;
  #count = 0;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  branchOf(bloc: AnyBloc): Branch {
    const branch =
      this.#branches.get(bloc) ?? new Branch(bloc, this.#names.of(bloc), this.#settings);
    if (!bloc.isClosed) this.#branches.set(bloc, branch);
    return branch;
  }

  remove(bloc: AnyBloc): void {
    this.branchOf(bloc).bloc = undefined;
    this.#branches.delete(bloc);
    this.#names.release(bloc);
  }

  /** The tree as a new step, with `state` in place of that of the bloc which is about to change. */
  read(changing?: AnyBloc, state?: unknown): Record<string, Json> {
    const step = `${this.#run}-${this.#count++}`;
    const states = new Map<Branch, unknown>();
    for (const [bloc, branch] of this.#branches)
      states.set(branch, bloc === changing ? state : bloc.state);
    this.#steps.set(step, states);
    // The first stays, for a rollback to it.
    const [, oldest] = this.#steps.keys();
    if (this.#steps.size > this.#settings.maxAge + 1) this.#steps.delete(oldest);
    const shown = [...states].map(
      ([branch, its]) => [branch.name, branch.show(its, step)] as const,
    );
    return { ...Object.fromEntries(shown), [STEP]: step };
  }

  /** The tree as the first step of a new history. */
  restart(): Record<string, Json> {
    this.#steps.clear();
    this.#imported.clear();
    for (const branch of this.#branches.values()) branch.forgetSent();
    const tree = this.read();
    this.#firstStep = tree[STEP] as string;
    return tree;
  }

  /** Goes to one tree of an imported history, and keeps the others for what they hold in full. */
  import(trees: readonly unknown[], current: unknown): void {
    const before = this.#imported;
    this.#imported = new Map(trees.filter(isObject).map((tree) => [tree[STEP], tree]));
    try {
      this.write(current);
    } catch (error) {
      this.#imported = before;
      throw error;
    }
    for (const branch of this.#branches.values()) branch.forgetSent();
  }

  /**
   * Sets the blocs of a step that are still open. Those that came later stay as they are, unless it
   * is the history's beginning: then they go back to their own.
   */
  write(tree: unknown, isBeginning = false): void {
    if (!isObject(tree)) throw new TypeError('the state is not a tree of blocs');
    const states = new Map(this.#steps.get(tree[STEP]) ?? this.#revive(tree));
    if (isBeginning || tree[STEP] === this.#firstStep) {
      for (const branch of this.#branches.values())
        if (!states.has(branch)) states.set(branch, branch.first);
    }
    travel(states);
  }

  reset(): void {
    travel(new Map([...this.#branches.values()].map((branch) => [branch, branch.initial])));
  }

  /** Another run's blocs can only be told by their names. */
  #revive(tree: Record<string, unknown>): States {
    if (String(tree[STEP]).startsWith(`${this.#run}-`) && !this.#imported.has(tree[STEP]))
      throw new Error('that step is no longer kept. Raise maxAge');
    const named = [...this.#branches.values()].filter(({ name }) => Object.hasOwn(tree, name));
    return new Map(
      named.map((branch) => {
        const { name } = branch;
        const since = unchangedSince(tree[name]);
        const full = since === undefined ? tree : this.#imported.get(since);
        if (!full)
          throw new Error(`the file lacks ${name}'s state at that step. Choose a later one`);
        return [branch, branch.revive(full[name])];
      }),
    );
  }
}

function travel(states: States): void {
  const open = [...states].flatMap(([{ bloc }, state]) => (bloc ? [[bloc, state] as const] : []));
  // Twice, because a bloc that follows another may have answered the first round.
  previewStates([...open, ...open]);
}
