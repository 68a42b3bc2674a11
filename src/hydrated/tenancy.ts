import { development } from '../core/development.js';
import type { EventLoop } from '../core/events/event-loop.js';
import { CONFIG, LOOP } from '../core/internal.js';
import type { BlocBase } from '../core/state/bloc-base.js';
import { patiently } from './turns/patience.js';
import type { Place } from './turns/place.js';

/** What a tenant does with its entry when the others at its key ask. */
export interface Duties {
  readonly syncs: boolean;
  /** Stores what is unsaved. */
  save(): Promise<void>;
  /** Catches up with the storage. `isBehind` says that the bloc which it replaces has written. */
  look(isBehind?: boolean): Promise<void>;
  /** Does what is queued before returning, if the storage allows it. */
  hurry(): void;
  /** Lets go of the entry, which is about to be removed. Returns what to call after that. */
  forget(): (wasRemoved?: boolean) => void;
}

const ignore = (): void => {};

/**
 * One bloc among those that are open under its key in this page or process. A later one is the heir
 * of an earlier one: once that is leaving, each of its states is handed over, through the storage.
 */
export class Tenancy {
  readonly duties: Duties;
  readonly #bloc: BlocBase<unknown, unknown>;
  readonly #heirs = new Set<Tenancy>();
  #predecessors: Tenancy[] = [];
  #place: Place | undefined;
  /** A binding builds a bloc before it knows whether that replaces another, or is used at all. */
  #use: 'unknown' | 'used' | 'left';
  #ended: (() => void)[] = [];

  constructor(bloc: BlocBase<unknown, unknown>, duties: Duties) {
    this.duties = duties;
    this.#bloc = bloc;
    this.#use = bloc[CONFIG].owned ? 'unknown' : 'used';
  }

  get isHandingOver(): boolean {
    return this.#heirs.size > 0 && this.#isLeaving;
  }

  get #isLeaving(): boolean {
    return this.#use === 'left' || this.#bloc.isClosed;
  }

  /** Moves in. Returns a promise if a closed bloc is still finishing work that this one should see. */
  begin(place: Place): Promise<unknown> | undefined {
    const finishing: Promise<void>[] = [];
    // On a server, the open blocs of other adapters are other users'.
    const mayReplace = this.#use === 'unknown' && typeof window !== 'undefined';
    for (const { tenants, storage } of place.kin) {
      for (const other of tenants) {
        if (storage !== place.storage && !mayReplace && !other.#isLeaving) continue;
        other.#heirs.add(this);
        this.#predecessors.push(other);
        if (other.#bloc.isClosed) finishing.push(new Promise((end) => other.#ended.push(end)));
      }
    }
    (this.#place = place).tenants.add(this);
    for (const other of this.#predecessors) {
      void other.duties.save();
      other.duties.hurry();
    }
    this.#warnOfOthers();
    return finishing[0] && patiently(Promise.all(finishing));
  }

  /** Like the result of `begin`, for those that have begun to leave since, and still have work. */
  awaitHandover(): Promise<unknown> | undefined {
    const hasWork = (other: Tenancy) =>
      (other.#bloc[LOOP] as EventLoop | undefined)?.jobs.some((job) => job.route.finishOnClose);
    const finishing = this.#predecessors
      .filter((other) => other.#isLeaving && hasWork(other))
      .map((other) => new Promise<void>((end) => other.#ended.push(end)));
    return finishing[0] && patiently(Promise.all(finishing));
  }

  used(isUsed: boolean): void {
    this.#use = isUsed ? 'used' : 'left';
    if (this.isHandingOver) void this.handOver();
    this.#warnOfOthers();
  }

  /** Stores what is unsaved, and has the heirs read it. */
  handOver(): [saved: Promise<void>, ...read: Promise<void>[]] {
    const saved = this.duties.save().catch(ignore);
    if (this.#heirs.size > 0) this.duties.hurry();
    return [saved, ...[...this.#heirs].map((heir) => heir.duties.look(true).catch(ignore))];
  }

  /** Moves out. Resolves when the last state is stored. */
  end(): Promise<void> {
    this.#place?.tenants.delete(this);
    for (const other of this.#predecessors.splice(0)) other.#heirs.delete(this);
    for (const heir of this.#heirs) {
      heir.#predecessors = heir.#predecessors.filter((other) => other !== this);
    }
    const work = this.handOver();
    void Promise.all(work).then(() => this.#ended.forEach((end) => end()));
    return work[0];
  }

  #warnOfOthers(): void {
    if (development && process.env.NODE_ENV !== 'production') {
      const isUsed = (tenancy: Tenancy) => tenancy.#use === 'used' && !tenancy.#bloc.isClosed;
      const clashes = (other: Tenancy) =>
        other !== this && isUsed(other) && !(other.duties.syncs && this.duties.syncs);
      if (!isUsed(this) || ![...(this.#place?.tenants ?? [])].some(clashes)) return;
      console.warn(
        `Two open blocs are persisted under the key ${JSON.stringify(this.#place?.key)} and will ` +
          'overwrite each other. Give each its own key, close the first, or set sync on both.',
      );
    }
  }
}
