// One counter with the state { n, label } in each library, written as its docs advise.
// Each maker returns { update, subscribe, read }.
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { createStore as createXStore } from '@xstate/store';
import { Bloc, Cubit } from 'blocwork';
import { createEvent, createStore } from 'effector';
import { atom } from 'nanostores';
import { BehaviorSubject } from 'rxjs';
import { assign, createActor, createMachine } from 'xstate';
import { createStore as createZustand } from 'zustand/vanilla';

const initial = () => ({ n: 0, label: 'count' });

const next = (state) => ({ ...state, n: state.n + 1 });

/** Libraries that set a state directly. */
export const direct = {
  blocwork() {
    class Counter extends Cubit {
      increment() {
        this.emit(next(this.state));
      }
    }
    const cubit = new Counter(initial());
    return {
      update: () => cubit.increment(),
      subscribe: (f) => cubit.subscribe(f),
      read: () => cubit.state,
    };
  },
  zustand() {
    const store = createZustand(initial);
    // zustand spreads for you.
    const update = () => store.setState((state) => ({ n: state.n + 1 }));
    return { update, subscribe: store.subscribe, read: store.getState };
  },
  nanostores() {
    const store = atom(initial());
    return {
      update: () => store.set(next(store.get())),
      subscribe: (f) => store.listen(f),
      read: () => store.get(),
    };
  },
  rxjs() {
    const subject = new BehaviorSubject(initial());
    return {
      update: () => subject.next(next(subject.value)),
      subscribe: (f) => subject.subscribe(f),
      read: () => subject.value,
    };
  },
  'bare object'() {
    let state = initial();
    const listeners = [];
    const update = () => {
      state = next(state);
      for (let index = 0; index < listeners.length; index++) listeners[index](state);
    };
    return { update, subscribe: (f) => listeners.push(f), read: () => state };
  },
};

const each = (types, value) => Object.fromEntries(types.map((type) => [type, value]));

/** Libraries that take events. `update(index)` sends one of the given kinds. */
export const evented = {
  blocwork(types) {
    class Counter extends Bloc {
      constructor() {
        super(initial());
        for (const type of types) this.on(type, (_, emit) => emit(next(this.state)));
      }
    }
    const bloc = new Counter();
    return {
      update: (at) => bloc.add({ type: types[at] }),
      subscribe: (f) => bloc.subscribe(f),
      read: () => bloc.state,
    };
  },
  '@xstate/store'(types) {
    const store = createXStore({
      context: initial(),
      on: each(types, next),
    });
    return {
      update: (at) => store.send({ type: types[at] }),
      subscribe: (f) => store.subscribe((snapshot) => f(snapshot.context)),
      read: () => store.getSnapshot().context,
    };
  },
  'Redux Toolkit'(types) {
    const reducers = each(types, (state) => void state.n++);
    const slice = createSlice({ name: 'counter', initialState: initial(), reducers });
    const store = configureStore({ reducer: slice.reducer });
    const actions = types.map((type) => slice.actions[type]);
    return {
      update: (at) => store.dispatch(actions[at]()),
      subscribe: (f) => store.subscribe(() => f(store.getState())),
      read: store.getState,
    };
  },
  XState(types) {
    const on = each(types, { actions: assign({ n: ({ context }) => context.n + 1 }) });
    const actor = createActor(createMachine({ context: initial(), on })).start();
    return {
      update: (at) => actor.send({ type: types[at] }),
      subscribe: (f) => actor.subscribe((snapshot) => f(snapshot.context)),
      read: () => actor.getSnapshot().context,
    };
  },
  effector(types) {
    const events = types.map(() => createEvent());
    const store = createStore(initial()).on(events, next);
    return {
      update: (at) => events[at](),
      subscribe: (f) => store.updates.watch(f),
      read: () => store.getState(),
    };
  },
  'bare object': direct['bare object'],
};
