import { App } from './app.js';
import { Browser } from './browser.js';
import { Ledger } from './ledger.js';
import { chooseSetting } from './setting.js';
import { idsIn, Store } from './store.js';
import { Tab } from './tab.js';
import { Time } from './time.js';

const STEPS = 24;
const REST_MS = 30_000;

/** Several users' worth of tabs, which act at random. Resolves with what went wrong. */
export async function simulate(seed, log = () => {}) {
  const world = new World(seed, log);
  for (let step = 0; step < STEPS; step++) await world.step();
  await world.judge();
  const flushed = world.ledgers.reduce((sum, ledger) => sum + ledger.flushedCount, 0);
  return { problems: world.problems, setting: world.setting, flushed };
}

class World {
  problems = [];
  edits = 0;
  fail = (problem) => this.problems.push(String(problem));

  constructor(seed, log) {
    const time = (this.time = new Time(seed));
    const setting = (this.setting = chooseSetting(time));
    this.log = log;
    this.browser = new Browser(time, this.fail);
    this.ledgers = (setting.hasTwoStores ? ['A', 'B'] : ['A']).map(
      (name) => new Ledger(new Store(name, time, this.fail, setting.store)),
    );
    if (!setting.isUnlocked && time.chance(0.15)) {
      this.damaged = `{"blocwork":1,"version":1,"state":[${'0,'.repeat(time.below(100))}`;
      this.ledgers[0].store.set('k', this.damaged);
    }
    this.seats = Array.from({ length: 2 + time.below(2) }, (_, index) => ({
      ledger: this.ledgers[index === 1 ? this.ledgers.length - 1 : 0],
    }));
    for (const seat of this.seats) this.#reload(seat);
  }

  async step() {
    const { time, setting } = this;
    const seat = time.oneOf(this.seats);
    const actions = ['edit', 'edit', 'edit', 'save', 'save', 'save', 'save', 'flush'];
    if (setting.picks) actions.push('hover', 'hover');
    if (setting.clears && time.chance(0.5))
      actions.push(time.oneOf(['clear', 'clear', 'clearAll']));
    if (!setting.isUnlocked) actions.push('reopen', 'reload');
    // These write to `localStorage` without waiting for its lock.
    if (!setting.isUnlocked && !setting.lags) {
      actions.push('rebuild', 'replace', 'preload');
      if (setting.store.latency) actions.push('hide');
    }
    // A kill in the midst of making room is the one way to lose what the manual lets give way.
    if (setting.hasLocks && setting.store.quota === Infinity) actions.push('kill');
    const action = time.oneOf(actions);
    if (!seat.isBusy) {
      this.log(`${time.now % 1e6} seat ${this.seats.indexOf(seat)}: ${action}`, this);
      this.#act(action, seat);
    }
    if (time.chance(0.75)) await time.pass(time.oneOf([0, 1, 3, 10, 40, 200]));
  }

  #act(action, seat) {
    const { app, tab, ledger } = seat;
    const afterClose = (next) => {
      seat.isBusy = true;
      app.flush();
      app.bloc.close().then(() => ((seat.isBusy = false), next()));
    };
    if (action === 'edit' || action === 'save') app.edit();
    if (action === 'save' || action === 'flush') app.flush();
    if (action === 'hover') app.hover();
    if (action === 'hide') tab.setVisibility(this.time.oneOf(['hidden', 'visible']));
    if (action === 'preload') tab.library.preload(['k'], this.#storage(seat));
    if (action === 'clear') app.logOut(() => app.bloc.clear());
    if (action === 'clearAll') {
      ledger.store.sweeps++;
      this.damaged = undefined;
      const swept = app.logOut(() => tab.library.clearAll(seat.storage));
      swept.then(() => this.time.after(20, () => ledger.store.sweeps--));
    }
    if (action === 'reopen') afterClose(() => this.#open(seat));
    if (action === 'reload') afterClose(() => this.#reload(seat));
    if (action === 'kill') {
      this.hasKilled = true;
      this.#reload(seat);
    }
    if (action === 'rebuild' || action === 'replace') {
      app.wasReplaced = true;
      if (action === 'replace') this.#open(seat, true);
      app.edit();
      app.flush();
      app.bloc.close();
      if (action === 'rebuild') this.#open(seat);
    }
  }

  #reload(seat) {
    const { setting, time } = this;
    const localStore = setting.lags && seat.ledger.store;
    if (!setting.isOneProcess) seat.tab?.kill();
    this.process ??= setting.isOneProcess && new Tab(this.browser, setting);
    seat.tab = this.process || new Tab(this.browser, { ...setting, localStore });
    seat.version = time.oneOf(setting.versions);
    seat.sync = setting.sync === 'all' || (setting.sync === 'some' && time.chance(0.5));
    seat.storage = undefined;
    this.#open(seat);
  }

  #storage(seat) {
    const { lags, isDatabase, sharesAdapter } = this.setting;
    const { library } = seat.tab;
    if (lags) return (seat.storage = library.webStorage('local'));
    if (sharesAdapter && seat.storage) return seat.storage;
    const adapter = seat.ledger.store.adapter(seat.tab);
    return (seat.storage = { ...(isDatabase && library.indexedDbStorage()), ...adapter });
  }

  #open(seat, isOwned) {
    const storage = this.#storage(seat);
    seat.app = new App(this, seat.tab, seat.ledger, { ...seat, storage, isOwned });
  }

  async judge() {
    const { time, setting, seats } = this;
    await time.pass(REST_MS);
    for (const { store } of this.ledgers) store.failures = 0;
    if (seats.some((seat) => seat.isBusy)) this.fail('close() never resolved');
    // A tab that is killed between its write and its message tells nobody.
    if (this.hasKilled) for (const { tab } of seats) tab.setVisibility('visible');
    let waiting = seats.length;
    for (const { app } of seats) app.flush().then(() => waiting--);
    await time.pass(REST_MS);
    if (waiting > 0) this.fail('flush() never settled');
    if (!time.isAtRest) this.fail('the tabs never come to rest');
    this.log('end', this);

    const { library } = new Tab(this.browser, {});
    for (const ledger of this.ledgers) {
      const { store } = ledger;
      const entry = store.entries.get('k');
      const texts = [entry, ...(await library.recover('k', store.direct)).map(({ text }) => text)];
      const copiesMayCollide = setting.isUnlocked;
      this.problems.push(...ledger.judge(texts, { copiesMayCollide }));
      if (store.name === 'A' && this.damaged && !texts.includes(this.damaged)) {
        this.fail('the unreadable entry is lost');
      }
      this.#judgeSync(ledger, entry);
    }
  }

  /** Tabs of one version that all sync end alike, and none brings back what a logout removed. */
  #judgeSync(ledger, entry) {
    const { sync, versions, store, isDatabase, lags } = this.setting;
    if (sync !== 'all' || versions.length > 1 || store.failures || store.quota < Infinity) return;
    const stored = idsIn(entry);
    for (const { app } of this.seats.filter((seat) => seat.ledger === ledger)) {
      if (`${app.ids}` !== `${stored}`) this.fail(`a tab ends on ${app.ids}, not ${stored}`);
    }
    const back = stored.find((id) => ledger.loggedOut.has(id));
    if (back && (isDatabase || lags)) this.fail(`${back} is back after a logout`);
  }
}
