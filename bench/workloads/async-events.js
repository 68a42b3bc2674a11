import { equal } from 'node:assert/strict';
import { sample } from '../measure.js';

// Each runner sends `count` events in one go, whose handler awaits once and then sets the state.
// It returns the final state.

const initial = { n: 0, label: 'count' };

async function blocWith(transformer, nextN) {
  const blocwork = await import('blocwork');
  class Counter extends blocwork.Bloc {
    constructor() {
      super(initial);
      const handler = async (event, emit) => {
        await null;
        emit({ label: this.state.label, n: nextN(this.state.n, event.n) });
      };
      this.on('sent', handler, { transformer: blocwork[transformer]() });
    }
  }
  return async (count) => {
    const bloc = new Counter();
    for (let n = 1; n <= count; n++) bloc.add({ type: 'sent', n });
    await bloc.idle();
    return bloc.state;
  };
}

async function rxWith(operator) {
  const rx = await import('rxjs');
  return async (count) => {
    const events = new rx.Subject();
    const handled = events.pipe(
      rx[operator](async (event) => (await null, event)),
      rx.scan(
        (state, event) => ({
          label: state.label,
          n: operator === 'concatMap' ? state.n + 1 : state.n + event.n,
        }),
        initial,
      ),
    );
    const last = rx.lastValueFrom(handled);
    for (let n = 1; n <= count; n++) events.next({ type: 'sent', n });
    events.complete();
    return last;
  };
}

const queued = {
  blocwork: () => blocWith('sequential', (n) => n + 1),
  'promise chain': () => async (count) => {
    let state = initial;
    let chain = Promise.resolve();
    const handler = async (_event) => {
      await null;
      state = { label: state.label, n: state.n + 1 };
    };
    for (let n = 1; n <= count; n++) {
      const event = { type: 'sent', n };
      chain = chain.then(() => handler(event));
    }
    await chain;
    return state;
  },
  'rxjs concatMap': () => rxWith('concatMap'),
};

// Only the last event may count, so the sum of those that did is `count`.
const restarted = {
  blocwork: () => blocWith('restartable', (sum, n) => sum + n),
  'rxjs switchMap': () => rxWith('switchMap'),
  async 'RTK listener'() {
    const { configureStore, createListenerMiddleware, createSlice } =
      await import('@reduxjs/toolkit');
    const reducers = { answered: (state, { payload }) => void (state.n += payload) };
    const slice = createSlice({ name: 'counter', initialState: initial, reducers });
    return async (count) => {
      const listener = createListenerMiddleware();
      listener.startListening({
        type: 'sent',
        async effect(action, api) {
          api.cancelActiveListeners();
          await null;
          if (!api.signal.aborted) api.dispatch(slice.actions.answered(action.n));
        },
      });
      const store = configureStore({
        reducer: slice.reducer,
        middleware: (base) => base().prepend(listener.middleware),
      });
      // In batches: its cancel visits every listener that has not wound down, which is quadratic in one go.
      for (let n = 1; n <= count; n++) {
        store.dispatch({ type: 'sent', n: n === count ? n : 0 });
        if (n % 10 === 0) await new Promise(setImmediate);
      }
      return store.getState();
    };
  },
};

function events(title, runners, count, samples, libraries = Object.keys(runners)) {
  return {
    title,
    unit: 'ns',
    libraries,
    async run(library) {
      const send = await runners[library]();
      const round = async (size) => equal((await send(size)).n, size);
      return sample(round, count, /RTK|concatMap/.test(library) ? 3 : samples);
    },
  };
}

const pair = ['blocwork', 'promise chain'];

export const queue = events('50,000 queued async events', queued, 50_000, 31);
export const queueSmall = events('10,000 queued async events', queued, 10_000, 101, pair);
export const queueLarge = events('1,000,000 queued async events', queued, 1_000_000, 7, pair);
export const restart = events('50,000 restartable events', restarted, 50_000, 15);
