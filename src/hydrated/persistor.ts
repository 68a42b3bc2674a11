import type { BlocBase } from '../core/state/bloc-base.js';
import type { BlocStorage } from '../core/config.js';
import { APPLY, COMMIT, type Origin, type Plugin, REPORT } from '../core/internal.js';
import { Codec } from './codec.js';
import type { HydrateOptions } from './options.js';
import { PageWatch } from './page.js';
import { Place } from './places.js';
import { Reconciler } from './reconciler.js';
import { RESCUE, type Rescuing } from './rescue.js';
import { Slot } from './slot.js';
import type { Steps } from './steps.js';
import { connectTabs, type Tabs } from './tabs.js';

/** Decides when one bloc's storage is read and written. */
export class Persistor<State> implements Plugin<State> {
  readonly syncs: boolean;
  readonly #bloc: BlocBase<State, unknown>;
  readonly #storage: BlocStorage & Rescuing;
  readonly #place: Place;
  readonly #codec: Codec<State>;
  readonly #slot: Slot<State>;
  readonly #states: Reconciler<State>;
  readonly #page = new PageWatch(() => this.#pageChanged());
  #tabs: Tabs | undefined;
  /** True while the bloc's constructor may still be running, so its hooks must not. */
  #constructing = false;
  #hasRead = false;
  #unsaved = false;
  #mustCheck = false;
  #removals = 0;
  #writing: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** A save that is queued and has not begun, which later flushes can share. */
  #nextSave: Promise<void> | undefined;

  constructor(
    bloc: BlocBase<State, unknown>,
    storage: BlocStorage,
    options: HydrateOptions<State>,
  ) {
    this.syncs = !!options.sync;
    this.#bloc = bloc;
    this.#storage = storage;
    this.#place = Place.of(storage, options.key);
    this.#codec = new Codec(options);
    this.#slot = new Slot(options.key, storage, this.#place, this.#codec, this.#report);
    this.#states = new Reconciler(options, this.#codec, {
      show: (state) =>
        bloc.isClosed || bloc[this.#constructing ? APPLY : COMMIT](state, 'restored'),
      keep: (text) => this.#slot.toKeep.add(text),
      report: this.#report,
    });
  }

  /** Restores the state: before returning, if the storage allows it. */
  start(): Promise<void> {
    const { key } = this.#slot;
    const others = [...this.#place.users];
    if (others.some((other) => !other.syncs || !this.syncs)) {
      console.warn(
        `Two open blocs are persisted under the key ${JSON.stringify(key)} and will overwrite ` +
          'each other. Give each its own key, close the first, or set sync on both.',
      );
    }
    for (const other of others) other.flush();
    this.#place.users.add(this);
    if (this.syncs) {
      this.#tabs = connectTabs(key, (at, text) => void this.#run(this.#receive(at, text)));
    }
    this.#constructing = true;
    const loaded = this.#run(this.#load());
    this.#constructing = false;
    return loaded.catch(() => {});
  }

  changed(state: State, _previous: State, origin: Origin | undefined): void {
    if (origin === 'restored' || origin === 'preview') return;
    this.#states.edited(state);
    this.#unsaved = true;
    if (this.#timer !== undefined) return;
    this.#timer = setTimeout(() => void this.flush());
    // A hidden page may never run another timer.
    if (this.#page.isHidden) queueMicrotask(() => this.#pageChanged());
  }

  async closed(): Promise<void> {
    this.#place.users.delete(this);
    await this.flush().catch(() => {});
    this.#page.stop();
    this.#tabs?.close();
    this.#tabs = undefined;
  }

  flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#nextSave) return this.#nextSave;
    const progress = { begun: false };
    const save = this.#run(this.#save(progress));
    if (!progress.begun) this.#nextSave = save;
    return save;
  }

  clear(): Promise<void> {
    this.#states.forget();
    this.#unsaved = false;
    this.#nextSave = undefined;
    this.#removals++;
    return this.#run(this.#remove());
  }

  *#load(): Steps {
    const { preloaded } = this.#place;
    const stored = yield* this.#slot.read(preloaded);
    this.#hasRead = true;
    if (stored && this.#removals === 0) this.#states.restore(stored, false);
    yield* this.#keep();
    if (preloaded && this.syncs) this.#checkStorage();
  }

  *#save(progress: { begun: boolean }): Steps {
    progress.begun = true;
    this.#nextSave = undefined;
    const slot = this.#slot;
    const mustCheck = this.#mustCheck;
    this.#mustCheck = false;
    if (!this.#unsaved && !mustCheck && slot.toKeep.size === 0) return;
    // Another tab or another version of the app may have written since the last look.
    const found = yield* slot.read();
    if (found && !this.#hasRead) this.#states.restore(found, true);
    else if (found && this.syncs) this.#states.receive(found);
    this.#hasRead = true;
    // A check repairs an outdated entry, but does not bring back one that another tab cleared.
    if (mustCheck && slot.text !== undefined) this.#unsaved = true;
    if (mustCheck) yield* slot.checkKept();
    yield* this.#keep();
    if (!this.#unsaved) return;
    // What was emitted after a `clear` is written after its removal.
    if (this.#removals > 0) return void this.flush();
    const text = this.#states.current()?.text;
    this.#unsaved = false;
    if (text === undefined || text === slot.text) return;
    try {
      yield* slot.write((this.#writing = text));
    } catch (error) {
      this.#unsaved = true;
      throw error;
    } finally {
      this.#writing = undefined;
      this.#tabs?.send(slot.key, text);
    }
  }

  *#keep(): Steps {
    if (this.#slot.toKeep.size === 0) return;
    yield* this.#slot.keep();
    this.#tabs?.send(this.#slot.key);
  }

  *#remove(): Steps {
    const slot = this.#slot;
    try {
      // Reading first protects an entry that is unreadable or belongs to a newer version.
      yield* slot.read();
      this.#hasRead = true;
      yield* slot.keep();
      yield* slot.write(undefined);
      if (!this.#unsaved) this.#states.forget();
    } finally {
      this.#removals--;
    }
  }

  *#receive(key: string, text: string | undefined): Steps {
    if (key !== this.#slot.key || this.#bloc.isClosed) return;
    if (text === undefined) return this.#checkStorage();
    let entry;
    try {
      entry = yield* this.#codec.decode(text);
    } catch {
      // The storage holds the same text, and reading it there reports it and protects it.
      return this.#checkStorage();
    }
    if (this.#states.receive(entry)) this.#checkStorage();
    else this.#slot.saw(text);
  }

  #checkStorage(): void {
    this.#mustCheck = true;
    void this.flush();
  }

  #pageChanged(): void {
    if (!this.#page.isHidden) return this.syncs ? this.#checkStorage() : undefined;
    if (this.#storage[RESCUE] && (this.#unsaved || this.#writing)) {
      const { key, text, toKeep } = this.#slot;
      try {
        const entry = this.#states.current();
        const over = toKeep.size > 0 ? [] : [text, this.#writing ?? text];
        if (entry && entry.text !== text) this.#storage[RESCUE](key, entry.text, over);
      } catch {
        // The flush below reports a state that cannot be encoded.
      }
    }
    void this.flush();
  }

  #run(steps: Steps): Promise<void> {
    const result = this.#place.enqueue(steps);
    result.catch(this.#report);
    return result;
  }

  readonly #report = (error: unknown): void => {
    if (this.#constructing) void Promise.resolve(error).then(this.#report);
    else this.#bloc[REPORT](error);
  };
}
