import { activityOf, type Activity } from '../../core/events/activity.js';
import { Bloc } from '../../core/events/bloc.js';
import { cancel } from '../../core/events/cancel.js';
import type { Run as Job } from '../../core/events/run.js';
import { watchWork } from '../../core/events/watch-work.js';
import { PLUGINS } from '../../core/internal.js';
import type { AnyBloc, BlocObserver } from '../../core/observer.js';
import { addPlugin } from '../../core/state/plugins.js';
import { className } from '../../inspect/snapshot.js';
import { isBloc, observeBuild } from '../build-observed.js';
import type { Note } from './story.js';
import type { Timers } from './timers.js';

/** What a run gives to its blocs. */
export interface Stage {
  readonly timers: Timers;
  /** The work to drop, by the names that `Cast.lost` has. */
  readonly omitted: ReadonlySet<string> | undefined;
  fingerprint(value: unknown): string;
  note(note: Note): void;
  /** A job has begun, ended or changed. */
  stir(): void;
  stateChanged(): void;
  reported(error: unknown): void;
}

/** The name of an entry of `events`, as something that can be left out. */
export const entryName = (index: number): string => `entry ${index}`;

/** The blocs of one run, and what becomes of their work. */
export class Cast {
  /** What `build` returned. */
  built!: object;
  /** The entries and the further events that were dropped or cancelled. */
  readonly lost = new Set<string>();
  /** The events that a `timeout` has failed. */
  readonly timedOut = new Set<string>();
  readonly #stage: Stage;
  /** All that were made, also those that `build` does not return. */
  readonly #blocs: AnyBloc[] = [];
  /** The open jobs, each with the names under which it can be left out. */
  readonly #jobs = new Map<Job, string[]>();
  readonly #counts = new Map<string, number>();
  readonly #stops: (() => void)[] = [];
  #members: [key: string, bloc: AnyBloc][] = [];
  #entry: readonly [index: number, entry: unknown] | undefined;
  #latest: readonly [event: unknown, name: string] | undefined;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  get state(): unknown {
    if (isBloc(this.built)) return this.built.state;
    return Object.fromEntries(this.#members.map(([key, bloc]) => [key, bloc.state]));
  }

  /** What a record holds besides blocs, such as the data of a fake server. */
  get extras(): unknown[] {
    return isBloc(this.built)
      ? []
      : Object.values(this.built as Record<string, unknown>).filter((each) => !isBloc(each));
  }

  get title(): string {
    return this.#members.map(([key, bloc]) => key || className(bloc)).join(', ');
  }

  /** The work of a Bloc is in its handlers, where it shows. That of a Cubit may be anywhere. */
  get isAllBlocs(): boolean {
    return this.#blocs.every((bloc) => bloc instanceof Bloc);
  }

  /** Whether one is persisted or has an undo history. */
  get hasPlugins(): boolean {
    return this.#blocs.some((bloc) => bloc[PLUGINS]);
  }

  get hasWaitingJob(): boolean {
    return [...this.#jobs.keys()].some((job) => !job.phase);
  }

  has(activity: Activity): boolean {
    return this.#jobs.size > 0 && this.#blocs.some((bloc) => activityOf(bloc) === activity);
  }

  build(build: () => unknown): void {
    const stage = this.#stage;
    const [built, adopt] = observeBuild(build, this.#observer(), { clock: stage.timers.clock });
    this.built = built as object;
    const members = isBloc(built) ? [['', built]] : Object.entries(built ?? {});
    this.#members = members.filter((member): member is [string, AnyBloc] => isBloc(member[1]));
    if (this.#members.length === 0) {
      throw new TypeError(
        'build must return a Cubit or a Bloc, or a record of them, as in build: (defer) => new X(…). ' +
          'It cannot be async.',
      );
    }
    for (const [key, bloc] of this.#members) {
      if (bloc.isClosed) {
        throw new TypeError(
          'findRaces: build returned a closed bloc. It runs once for each order, and must make a new one.',
        );
      }
      adopt(bloc);
      this.#watch(bloc);
      bloc.subscribe((value) => {
        stage.note({ kind: 'state', value, words: key });
        stage.stateChanged();
      });
    }
    for (const bloc of this.#blocs) this.#markHousekeeping(bloc);
  }

  /** Adds or calls one entry of `events`, and returns what that returns. */
  play(index: number, entry: unknown): unknown {
    this.#entry = [index, entry];
    try {
      if (typeof entry === 'function') return (entry as (built: object) => unknown)(this.built);
      return (this.built as { add(event: unknown): unknown }).add(entry);
    } finally {
      this.#entry = undefined;
    }
  }

  /** Ends all work first, so that closing neither waits for it nor warns that it is dropped. */
  close(): Promise<unknown> {
    // While they watch, the whole run survives each quick garbage collection.
    for (const stop of this.#stops) stop();
    if (this.#jobs.size > 0) for (const bloc of this.#blocs) cancel(bloc);
    return Promise.all(this.#blocs.map(async (bloc) => (bloc.isClosed ? undefined : bloc.close())));
  }

  /** When a state is stored makes no difference to the blocs, so a plugin's timer is no move. */
  #markHousekeeping(bloc: AnyBloc): void {
    const plugins = bloc[PLUGINS];
    if (!plugins) return;
    const mark = (isOn: boolean): void =>
      addPlugin(bloc, { changed: () => void (this.#stage.timers.isHousekeeping = isOn) });
    delete bloc[PLUGINS];
    mark(true);
    addPlugin(bloc, plugins);
    mark(false);
  }

  #observer(): BlocObserver {
    const stage = this.#stage;
    return {
      onCreate: (bloc) => this.#watch(bloc),
      onEvent: (bloc, event) => {
        const kind = `${this.#blocs.indexOf(bloc)} ${stage.fingerprint(event)}`;
        const count = (this.#counts.get(kind) ?? 0) + 1;
        this.#counts.set(kind, count);
        const name = `${kind} ${count}`;
        this.#latest = [event, name];
        if (stage.omitted?.has(name)) cancel(bloc, undefined, (other) => other === event);
      },
      onDone: (_, value, { status, error }) => {
        if (status === 'dropped' || status === 'cancelled')
          stage.note({ kind: 'lost', value, words: status });
        if ((error as Error | undefined)?.name !== 'TimeoutError') return;
        this.timedOut.add(stage.fingerprint(value));
        stage.note({ kind: 'lost', value, words: 'timed out' });
      },
      onError: (_, error) => stage.reported(error),
    };
  }

  #watch(bloc: AnyBloc): void {
    if (this.#blocs.includes(bloc)) return;
    this.#blocs.push(bloc);
    const stop = watchWork(bloc, (job) => {
      if (!job) return;
      this.#stage.stir();
      if (job.parent) return;
      const names = this.#jobs.get(job) ?? this.#namesOf(job);
      if (job.status) this.#jobs.delete(job);
      else this.#jobs.set(job, names);
      if (job.status === 'dropped' || job.status === 'cancelled')
        for (const name of names) this.lost.add(name);
    });
    this.#stops.push(stop);
  }

  #namesOf({ event }: Job): string[] {
    const own = this.#latest && this.#latest[0] === event ? [this.#latest[1]] : [];
    if (!this.#entry) return own;
    const [index, entry] = this.#entry;
    if (entry === event) return [entryName(index)];
    // A function may do more than start this job, so both ways to leave it out count.
    return typeof entry === 'function' ? [entryName(index), ...own] : own;
  }
}
