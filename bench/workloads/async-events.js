import { configureStore, createListenerMiddleware, createSlice } from '@reduxjs/toolkit';
import { Bloc, restartable, sequential } from 'blocwork';
import * as rx from 'rxjs';
import { check } from './check.js';

// Each runner sends `count` events in one go, whose handler awaits once and then sets the state.
// It returns the final state.

const initial = { n: 0, label: 'count' };

function blocWith(transformer, nextN) {
  class Counter extends Bloc {
    constructor() {
      super(initial);
      const handler = async (event, emit) => {
        await null;
        emit({ ...this.state, n: nextN(this.state.n, event.n) });
      };
      this.on('sent', handler, { transformer: transformer() });
    }
  }
  return async (count) => {
    const bloc = new Counter();
    for (let n = 1; n <= count; n++) bloc.add({ type: 'sent', n });
    await bloc.idle();
    return bloc.state;
  };
}

function rxWith(operator) {
  return async (count) => {
    const events = new rx.Subject();
    const handled = events.pipe(
      rx[operator](async (event) => (await null, event)),
      rx.scan(
        (state, event) => ({
          ...state,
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
  blocwork: () => blocWith(sequential, (n) => n + 1),
  'promise chain': () => async (count) => {
    let state = initial;
    let chain = Promise.resolve();
    const handler = async (_event) => {
      await null;
      state = { ...state, n: state.n + 1 };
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

async function woundDown() {
  for (let tick = 0; tick < 10; tick++) await null;
}

// Only the last event may count, so the sum of those that did is `count`.
const restarted = {
  blocwork: () => blocWith(restartable, (sum, n) => sum + n),
  'rxjs switchMap': () => rxWith('switchMap'),
  'RTK listener'() {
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
        if (n % 10 === 0) await woundDown();
      }
      return store.getState();
    };
  },
};

const events = (title, runners, size) => ({
  title,
  libraries: Object.keys(runners),
  prepare(library) {
    const send = runners[library]();
    return { size, round: async (count) => check((await send(count)).n, count) };
  },
});

export const queue = events('1,000 queued async events, for each', queued, 1000);
export const restart = events('1,000 restartable events, for each', restarted, 1000);
