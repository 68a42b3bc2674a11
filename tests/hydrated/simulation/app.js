import { idsIn } from './store.js';

const union = (a, b) => ({ ...b, ids: [...new Set([...a.ids, ...b.ids])].sort() });
const same = (value) => value;

/** One persisted bloc in a tab, and what a user does with it. */
export class App {
  /** The ids in every entry that this bloc has read. */
  metIds = new Set();
  /** Whether it has read or stored an entry without ids since it last held any. */
  knowsEmpty = false;
  #early = new Set();
  #isCaughtUp = false;

  constructor(world, tab, ledger, { version, sync, storage, isOwned }) {
    Object.assign(this, { world, tab, ledger, version, sync });
    const { merges, picks } = world.setting;
    const options = {
      key: 'k',
      storage,
      version,
      sync,
      migrate: { 2: same, 3: same },
      merge: merges ? union : undefined,
      pick: picks ? ['ids'] : undefined,
      schema: { '~standard': { validate: (value) => (this.#met(value), { value }) } },
    };
    const { HydratedCubit, withOverrides } = tab.library;
    const observer = { onError: (_, error) => this.#onError(error) };
    const build = () => new HydratedCubit({ ids: [], hover: 0 }, options);
    this.bloc = withOverrides({ observer, owned: isOwned }, build);
    this.bloc.subscribe(({ ids }) => {
      if (ids.some((id) => id[0] !== ledger.store.name)) world.fail(`a bloc was shown ${ids}`);
    });
    const isReliable = !world.setting.store.failures && !isOwned;
    this.bloc.hydrated.then(() => (this.#isCaughtUp = isReliable));
  }

  get ids() {
    return this.bloc.state.ids;
  }

  heedsClear(id) {
    return this.sync || this.#early.has(id) || this.wasReplaced;
  }

  edit() {
    const id = this.ledger.store.name + ++this.world.edits;
    if (!this.#isCaughtUp) this.#early.add(id);
    this.ledger.edited(id, this.ids, this);
    this.knowsEmpty = false;
    this.bloc.emit({ ...this.bloc.state, ids: [...this.ids, id].sort() });
    return id;
  }

  hover() {
    this.bloc.emit({ ...this.bloc.state, hover: this.bloc.state.hover + 1 });
  }

  flush() {
    const { ids } = this;
    if (ids.length === 0) this.knowsEmpty = true;
    return this.bloc.flush().then(
      () => this.tab.isDead || this.ledger.flushed(ids),
      () => {},
    );
  }

  /** `clear` is the bloc's own or `clearAll`. */
  logOut(clear) {
    const { ledger } = this;
    const end = ledger.clearing();
    // In a storage that lags, a clear is over once it has reached the other tabs.
    const ended = () => (this.world.setting.lags ? this.world.time.after(20, end) : end());
    const ids = idsIn(ledger.store.entries.get('k'));
    this.knowsEmpty = true;
    this.bloc.emit({ ids: [], hover: 0 });
    return clear().then(
      () => (ended(), ids.forEach((id) => ledger.loggedOut.add(id))),
      () => (ended(), (ledger.hasFailedClear = true)),
    );
  }

  #met({ ids }) {
    this.knowsEmpty = ids.length === 0;
    for (const id of ids) this.metIds.add(id);
  }

  #onError(error) {
    const { quota, failures } = this.world.setting.store;
    if (error.problem === 'limit') return this.ledger.reported(error, this);
    const isExpected =
      ['newer', 'corrupt'].includes(error.problem) ||
      (['read', 'write'].includes(error.problem) &&
        ((failures && /is busy/.test(error.message)) ||
          (quota < Infinity && /Quota/.test(error.message))));
    if (!isExpected) this.world.fail(error.stack);
  }
}
