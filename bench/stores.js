// One counter with the state { n, label } in each library, written as its docs advise.
// Each maker returns { update, subscribe, read }.

const initial = () => ({ n: 0, label: 'count' });

/** Two ways to build the next state. On Node 20 the spread alone costs more than most stores. */
export const builders = {
  literal: (state) => ({ n: state.n + 1, label: state.label }),
  spread: (state) => ({ ...state, n: state.n + 1 }),
};

/** Libraries that set a state directly. */
export const direct = {
  async blocwork(next) {
    const { Cubit } = await import('blocwork');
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
  async zustand() {
    const store = (await import('zustand/vanilla')).createStore(initial);
    const update = () => store.setState((state) => ({ n: state.n + 1 }));
    return { update, subscribe: store.subscribe, read: store.getState };
  },
  async nanostores(next) {
    const store = (await import('nanostores')).atom(initial());
    return {
      update: () => store.set(next(store.get())),
      subscribe: (f) => store.listen(f),
      read: () => store.get(),
    };
  },
  async rxjs(next) {
    const subject = new (await import('rxjs')).BehaviorSubject(initial());
    return {
      update: () => subject.next(next(subject.value)),
      subscribe: (f) => subject.subscribe(f),
      read: () => subject.value,
    };
  },
  'bare loop'(next) {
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
  async blocwork(next, types) {
    const { Bloc } = await import('blocwork');
    const bloc = new (class extends Bloc {})(initial());
    for (const type of types) bloc.on(type, (_, emit) => emit(next(bloc.state)));
    return {
      update: (at) => bloc.add({ type: types[at] }),
      subscribe: (f) => bloc.subscribe(f),
      read: () => bloc.state,
    };
  },
  async '@xstate/store'(next, types) {
    const store = (await import('@xstate/store')).createStore({
      context: initial(),
      on: each(types, next),
    });
    return {
      update: (at) => store.send({ type: types[at] }),
      subscribe: (f) => store.subscribe((snapshot) => f(snapshot.context)),
      read: () => store.getSnapshot().context,
    };
  },
  async 'Redux Toolkit'(_next, types) {
    const { configureStore, createSlice } = await import('@reduxjs/toolkit');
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
  async XState(_next, types) {
    const { assign, createActor, createMachine } = await import('xstate');
    const on = each(types, { actions: assign({ n: ({ context }) => context.n + 1 }) });
    const actor = createActor(createMachine({ context: initial(), on })).start();
    return {
      update: (at) => actor.send({ type: types[at] }),
      subscribe: (f) => actor.subscribe((snapshot) => f(snapshot.context)),
      read: () => actor.getSnapshot().context,
    };
  },
  async effector(next, types) {
    const { createEvent, createStore } = await import('effector');
    const events = types.map(() => createEvent());
    const store = createStore(initial()).on(events, next);
    return {
      update: (at) => events[at](),
      subscribe: (f) => store.updates.watch(f),
      read: () => store.getState(),
    };
  },
  'bare loop': direct['bare loop'],
};
