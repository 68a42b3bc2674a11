import { Bloc, Cubit, debounce, droppable, restartable, retry, sequential, task } from 'blocwork';

// Blocs for the inspector's tests, which take their service so that a test decides when it answers.

export class SearchBloc extends Bloc {
  constructor(api, wait = 150) {
    super({ status: 'idle', query: '', hits: [] });
    this.on(
      'typed',
      async ({ query }, emit) => {
        emit({ ...this.state, status: 'loading', query });
        const hits = await api.search(query);
        emit({ ...this.state, status: 'done', hits });
      },
      { transformer: debounce(wait, restartable()), cancelOn: 'cleared' },
    );
  }
}

export class CartBloc extends Bloc {
  constructor(api) {
    super({ items: [], total: 0, card: null });
    this.on(
      'added',
      async ({ name, price }, emit) => {
        await api.reserve(name);
        const { items, total } = this.state;
        emit({ ...this.state, items: [...items, { name, price }], total: total + price });
        emit.effect({ toast: `${name} is in your cart` });
      },
      { transformer: sequential() },
    );
    this.on(
      'paid',
      async ({ card }, emit) => {
        emit({ ...this.state, card });
        await api.pay();
      },
      { transformer: droppable(), when: ({ total }) => total > 0 },
    );
  }
  onError() {}
}

export class StockCubit extends Cubit {
  constructor(api) {
    super({ left: {} });
    this.refresh = task(this, async (emit, shop) => emit({ left: await api.stock(shop) }), {
      transformer: retry({ times: 1, delay: 10 }, restartable()),
    });
  }
}
