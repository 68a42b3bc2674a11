/** What the tabs of one origin share: Web Locks, BroadcastChannel and a `localStorage` that lags. */
export class Browser {
  tabs = new Set();
  tabsOpened = 0;
  channels = new Set();
  #requests = [];

  constructor(time, fail) {
    Object.assign(this, { time, fail });
  }

  locksFor(tab) {
    return {
      request: (name, { mode }, callback) =>
        new Promise((resolve) => {
          const request = { tab, name, mode, isHeld: false };
          request.run = () => callback().then(() => (this.#release(request), resolve()));
          this.#requests.push(request);
          this.#grant();
        }),
      query: async () => ({ held: this.#requests.filter((request) => request.isHeld) }),
    };
  }

  channelFor(tab) {
    const { channels, time, fail } = this;
    return class {
      constructor(name) {
        channels.add(Object.assign(this, { name, tab }));
      }
      postMessage(data) {
        if (/[AB]\d/.test(JSON.stringify(data))) fail('a state went over the channel');
        for (const other of channels) {
          if (other === this || other.name !== this.name) continue;
          other.tab.after(time.below(20), () => other.onmessage?.({ data }));
        }
      }
      close() {
        channels.delete(this);
      }
    };
  }

  /** As in Chromium: a tab writes to a copy of its own, and the others learn of it later, in order. */
  localStorageFor(tab, store) {
    const copy = new Map(store.entries);
    const unconfirmed = [];
    const inOrder = (owner, lane, run) => {
      owner[lane] = Math.max(owner[lane] ?? 0, this.time.now + this.time.below(8));
      this.time.after(owner[lane] - this.time.now, run);
    };
    const apply = (key, text) => (text === undefined ? copy.delete(key) : copy.set(key, text));
    tab.hearStorage = (from, key, text) => {
      if (from === tab) return unconfirmed.shift();
      if (!unconfirmed.includes(key)) apply(key, text);
      tab.dispatch({ type: 'storage', key });
    };
    const write = (key, text) => {
      apply(key, text);
      unconfirmed.push(key);
      inOrder(tab, 'sentAt', () => {
        if (text === undefined) store.remove(key);
        else store.set(key, text);
        for (const other of this.tabs) {
          inOrder(other, 'heardAt', () => other.hearStorage(tab, key, text));
        }
      });
    };
    return {
      getItem: (key) => copy.get(key) ?? null,
      setItem: write,
      removeItem: (key) => write(key, undefined),
      key: (index) => [...copy.keys()][index],
      get length() {
        return copy.size;
      },
    };
  }

  kill(tab) {
    this.tabs.delete(tab);
    for (const channel of this.channels) if (channel.tab === tab) channel.close();
    // A page takes longer to go away than its last write takes to reach the others.
    this.time.after(20, () => {
      for (const request of this.#requests) if (request.tab === tab) this.#release(request);
    });
  }

  #release(request) {
    this.#requests = this.#requests.filter((other) => other !== request);
    this.#grant();
  }

  #grant() {
    for (const request of this.#requests) {
      const first = this.#requests.find(({ name }) => name === request.name);
      if (request.isHeld || (first !== request && request.mode !== 'shared')) continue;
      request.isHeld = true;
      request.tab.after(this.time.below(2), request.run);
    }
  }
}
