import type { BlocStorage } from '../core/config.js';
import { development } from '../core/development.js';
import { APPLY, COMMIT, CONFIG, type Origin, type Plugin, REPORT } from '../core/internal.js';
import type { BlocBase } from '../core/state/bloc-base.js';
import { handovers } from '../core/state/handovers.js';
import { checkMethods, warnIfRefused } from './checks.js';
import { Codec } from './codec.js';
import type { HydrationError } from './error.js';
import { Keeper } from './kept/keeper.js';
import { isFull } from './kept/room.js';
import { Lineage } from './lineage.js';
import type { HydrateOptions } from './options.js';
import { readAhead } from './preload.js';
import { Reconciler } from './reconciler.js';
import { isReactNative, Schedule } from './schedule.js';
import { Slot } from './slot.js';
import { outcome, type Steps, isThenable, later, wait } from './steps.js';
import { chooseStorage } from './storages/choose.js';
import { readText } from './storages/read.js';
import { identityOf, traitsOf } from './storages/traits.js';
import { connectTabs, type Tabs } from './tabs.js';
import { type Duties, Tenancy } from './tenancy.js';
import { Place } from './turns/place.js';
import { isExclusive, type Turn } from './turns/turn.js';

/** Connects one bloc to its storage: it turns what happens to the bloc into turns on its entry. */
export class Persistor<State> implements Plugin<State>, Duties {
  readonly syncs: boolean;
  readonly #bloc: BlocBase<State, unknown>;
  readonly #options: HydrateOptions<State>;
  readonly #storage: BlocStorage;
  readonly #codec: Codec<State>;
  readonly #keeper: Keeper;
  readonly #states: Reconciler<State>;
  readonly #slot: Slot<State>;
  readonly #tenancy: Tenancy;
  readonly #schedule: Schedule;
  /** A server without a storage writes only when it is asked to, to say that it cannot. */
  readonly #isIdle: boolean;
  #tabs: Tabs | undefined;
  /** While the bloc's constructor may still be running, its hooks must not. */
  #phase: 'constructing' | 'open' | 'closed' = 'constructing';
  /** Whether the storage answers a read at once. */
  #isSync: boolean | undefined;
  /** The turns that are queued and have not begun, which later calls can share. */
  #nextSave: { seeds?: boolean | undefined; done?: Promise<void> } | undefined;
  #nextLook: { done?: Promise<void> } | undefined;
  #hasWarned: boolean | undefined;

  constructor(bloc: BlocBase<State, unknown>, options: HydrateOptions<State>) {
    const { key, sync } = options;
    const given = options.storage ?? bloc[CONFIG].storage;
    const storage = (this.#storage = chooseStorage(given));
    const report = this.#report;
    const codec = (this.#codec = new Codec(options, () => bloc.state, report));
    const lineage = new Lineage(key, isExclusive(storage));
    const keeper = (this.#keeper = new Keeper(storage, key, report, !!sync));
    this.syncs = !!sync;
    this.#bloc = bloc;
    this.#options = options;
    this.#isIdle = !given && typeof window === 'undefined' && !isReactNative();
    this.#states = new Reconciler(bloc.state, options, codec, lineage, {
      show: (state) => {
        if (this.#phase === 'closed') return;
        const hasHooks = this.#phase === 'open' && !bloc.isClosed;
        bloc[hasHooks ? COMMIT : APPLY](codec.overlay(state), 'restored');
      },
      lose(text) {
        keeper.due.set(text, keeper.due.get(text) ?? true);
        const name = JSON.stringify(key);
        let warning = `Two states of ${name} met. One is kept aside.`;
        if (development && process.env.NODE_ENV !== 'production') {
          warning += ` recover(${name}) returns it. Pass merge to join them, and sync if they come from two tabs.`;
        }
        console.warn(warning);
      },
      cleared: () => keeper.dropLosers(),
      report,
    });
    this.#slot = new Slot(options, storage, codec, this.#states, lineage, keeper, report);
    this.#tenancy = new Tenancy(bloc, this);
    this.#schedule = new Schedule(
      (isHidden, isLeaving) => {
        void this.save();
        if (isLeaving) this.hurry();
        if (isHidden) this.#rescue();
      },
      () => sync && void this.look(),
    );
  }

  /** Restores the state: before returning, if the storage allows it. */
  start(): Promise<void> {
    const { key, sync } = this.#options;
    const predecessors = this.#tenancy.begin(this.#place);
    if (sync && !this.#isIdle) this.#tabs = connectTabs(this.#storage, key, () => void this.look());
    const loaded = this.#run((turn) => this.#load(turn)).then((writes) => Promise.all(writes));
    this.#phase = 'open';
    // Fields, which may be such methods, are not there before the constructor has ended.
    void Promise.resolve().then(() => checkMethods(this.#bloc, this.#options, this.#report));
    return (predecessors ? Promise.all([loaded, predecessors]) : loaded).then(
      () => {},
      () => {},
    );
  }

  changed(state: State, _previous: State, origin: Origin | undefined): void {
    if (origin === 'restored' || origin === 'preview' || !this.#accepts(state)) return;
    this.#states.edited(state);
    if (this.#tenancy.isHandingOver) void this.#tenancy.handOver();
    else if (!this.#isIdle) this.#schedule.request();
  }

  /** A binding tells when the bloc's component has mounted, and when it leaves. */
  used(isUsed: boolean): void {
    this.#tenancy.used(isUsed);
  }

  awaitHandover(): Promise<unknown> | undefined {
    return this.#tenancy.awaitHandover();
  }

  async closed(): Promise<void> {
    this.#phase = 'closed';
    handovers.delete(this.#bloc);
    await this.#tenancy.end();
    this.#schedule.stop();
    this.#tabs?.close();
    this.#tabs = undefined;
  }

  flush(): Promise<void> {
    this.#states.reclaim();
    return this.save(true);
  }

  clear(): Promise<void> {
    const after = this.forget();
    return this.#run((turn) => this.#finally(this.#change(turn, this.#remove(turn)), after), true);
  }

  save(isAsked?: boolean): Promise<void> {
    this.#schedule.cancel();
    if (this.#isIdle && !isAsked) return Promise.resolve();
    const save = (this.#nextSave ??= {});
    save.seeds ||= isAsked;
    return (save.done ??= this.#run((turn) => {
      if (this.#nextSave === save) this.#nextSave = undefined;
      return this.#save(turn, save.seeds && this.#accepts(this.#states.initial));
    }, true));
  }

  /** `isBehind` says that the bloc which this one replaces has written. */
  look(isBehind?: boolean): Promise<void> {
    const look: { done?: Promise<void> } = isBehind ? {} : (this.#nextLook ??= {});
    return (look.done ??= this.#run((turn) => {
      this.#nextLook = undefined;
      return this.#look(turn, isBehind);
    }));
  }

  /** On a storage that answers at once, does what is queued before returning. */
  hurry(): void {
    if (this.#isSync) this.#place.hurry();
  }

  forget(): (wasRemoved?: boolean) => void {
    const after = this.#states.forget(this.#bloc.state);
    this.#nextSave = undefined;
    this.#place.preloaded &&= [undefined];
    return (wasRemoved) => {
      if (wasRemoved) {
        this.#keeper.due.clear();
        this.#slot.removed();
      }
      after();
    };
  }

  get #place(): Place {
    return Place.of(this.#storage, this.#options.key);
  }

  /** Returns the turns that it has queued, for what the entry needs to have written. */
  *#load(turn: Turn): Steps<unknown[]> {
    const { preloaded } = this.#place;
    const { rivals } = turn;
    if (preloaded) yield* this.#slot.foresee(preloaded[0]);
    else if (rivals) yield* this.#foreseeAtOnce();
    yield* turn.awaitRivals();
    // The wait for them has a limit.
    void turn.rivals?.then(() => void this.look(true));
    yield* this.#read(turn);
    const { tidy, isUntidy } = traitsOf(this.#storage);
    const { key } = this.#options;
    const saved = (this.#slot.isDue || this.#states.isOutdated) && this.save();
    const tidied =
      (yield* this.#slot.guard('read', wait(isUntidy?.(key)))) &&
      this.#run(
        (next) =>
          this.#change(
            next,
            later(() => tidy?.(key)),
          ),
        true,
      );
    return [saved, tidied];
  }

  /** A storage that answers at once restores in the constructor, whatever else is under way. */
  *#foreseeAtOnce(): Steps {
    let text;
    try {
      text = outcome(readText(this.#storage, this.#options.key));
    } catch {
      return;
    }
    if (isThenable(text)) text.catch(() => {});
    else yield* this.#slot.foresee(text);
  }

  *#look(turn: Turn, isBehind: boolean | undefined): Steps {
    if (this.#phase === 'closed') return;
    if (isBehind) {
      yield* turn.awaitRivals();
      if (this.#states.claim === 'owner') this.#states.claim = 'behind';
    }
    const { text } = this.#states;
    const { size } = this.#keeper.due;
    yield* this.#read(turn);
    yield* this.#slot.guard('read', this.#keeper.check());
    // Without news, a write that has failed would fail again, and tabs would keep each other at it.
    const isNews = text !== this.#states.text || size !== this.#keeper.due.size;
    if (isNews && (this.#slot.isDue || this.#states.isDue())) void this.save();
  }

  *#read(turn: Turn): Steps {
    const states = this.#states;
    const { key } = this.#options;
    if (this.#tenancy.isHandingOver) states.claim = 'guest';
    try {
      const read = outcome(this.#slot.guard('read', this.#slot.read()));
      this.#isSync ??= !read;
      yield read;
      states.claim = 'owner';
    } finally {
      if (states.claim === 'guest') states.claim = 'behind';
    }
    // While something is being kept, the key can hold a text that is taken back.
    turn.found(this.#slot.address === key && this.#slot.isFree ? states.text : null);
    this.#refreshPreloaded();
  }

  *#save(turn: Turn, seeds?: boolean): Steps {
    const started = Date.now();
    if (!this.#states.isDue(seeds) && !this.#slot.isDue) return;
    yield* this.#change(turn, this.#store(turn, Date.now() - started, seeds));
  }

  *#store(turn: Turn, blockedMs: number, mayBeInitial: boolean | undefined): Steps {
    const [states, slot] = [this.#states, this.#slot];
    // Another tab or another version of the app may have written since the last look.
    yield* this.#read(turn);
    const seeds = mayBeInitial && slot.address === this.#options.key;
    const started = Date.now();
    let entry, written;
    try {
      entry = states.next(seeds);
      written = outcome(this.#put(entry, seeds));
    } finally {
      this.#schedule.wrote(blockedMs + Date.now() - started, entry?.text.length);
    }
    yield written;
    if (development && process.env.NODE_ENV !== 'production') {
      if (entry && this.#options.schema && !this.#hasWarned) {
        void warnIfRefused(this.#options, this.#codec, entry.state).then((hasWarned) => {
          this.#hasWarned ||= hasWarned;
        });
      }
    }
  }

  *#put(entry: ReturnType<Reconciler<State>['next']>, seeds: boolean | undefined): Steps {
    const states = this.#states;
    try {
      yield* this.#slot.write(entry, states.hasEdit);
    } catch (error) {
      const flat = entry && isFull(error) && states.next(seeds, true);
      if (!flat || flat.text.length >= entry.text.length) throw error;
      yield* this.#slot.write(flat, states.hasEdit);
    }
  }

  *#remove(turn: Turn): Steps {
    // Reading first protects an entry that is unreadable or belongs to a newer version. But one
    // that the storage itself cannot read, however often it tries, has to be removable too.
    for (let tries = 3; tries--;) {
      try {
        yield* this.#read(turn);
        break;
      } catch (error) {
        if ((error as HydrationError).problem !== 'read') throw error;
      }
    }
    yield* this.#slot.write(undefined, true, true);
  }

  /** Runs steps that change the storage, alone, and then tells whoever shares it. */
  *#change(turn: Turn, steps: Steps): Steps {
    const amongTabs = this.#options.sync || !this.#isSync;
    try {
      yield* this.#slot.guard('write', turn.exclusively(steps, amongTabs));
    } finally {
      this.#refreshPreloaded();
      for (const place of this.#place.kin) {
        if (place.preloaded && place !== this.#place) void readAhead(place);
      }
      this.#tabs?.tell();
    }
  }

  *#finally(steps: Steps, after: () => void): Steps {
    try {
      yield* steps;
    } finally {
      after();
    }
  }

  #refreshPreloaded(): void {
    if (this.#slot.address === this.#options.key) this.#place.preloaded &&= [this.#states.text];
  }

  /** Does at once what a page that goes away would leave undone. */
  #rescue(): void {
    const storage = this.#storage;
    const { rescue } = identityOf(storage);
    const { address, isFree } = this.#slot;
    try {
      const last = this.#states.rescue(rescue);
      if (!last) return;
      if (rescue) rescue(address, last[0], isFree ? last[1] : []);
      // `clearAll` cannot be hurried.
      else if (this.#isSync && isFree && last[1].includes(storage.getItem(address) as string)) {
        Promise.resolve(storage.removeItem(address)).catch(this.#report);
      }
    } catch {
      // The save or the removal that is queued reports it.
    }
  }

  #accepts(state: State): boolean {
    const options = this.#options;
    try {
      const ask = () => !options.shouldStore || options.shouldStore(state);
      return this.#codec.call('unserializable', 'shouldStore', ask);
    } catch (error) {
      this.#report(error);
      return false;
    }
  }

  #run<Result>(work: (turn: Turn) => Steps<Result>, writes?: boolean): Promise<Result> {
    const result = this.#place.run(work, writes);
    result.catch(this.#report);
    return result;
  }

  readonly #report = (error: unknown): void => {
    if (this.#phase === 'constructing') void Promise.resolve(error).then(this.#report);
    else this.#bloc[REPORT](error);
  };
}
