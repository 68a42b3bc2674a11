// Compiled against the packed library by tests/package/docs.test.js. It never runs.
import {
  Bloc,
  copyWith,
  createToken,
  Cubit,
  debounce,
  derive,
  perKey,
  restartable,
  sequential,
  type AnyBloc,
} from 'blocwork';
import * as angular from 'blocwork/angular';
import { hydrate, memoryStorage } from 'blocwork/hydrated';
import {
  BlocBuilder,
  BlocProvider,
  BlocSelector,
  RepositoryProvider,
  useBloc,
  useBlocEffect,
  useBlocState,
  useRepository,
} from 'blocwork/react';
import { rx } from 'blocwork/rxjs';
import * as svelte from 'blocwork/svelte';
import { blocTest, findRaces, MockBloc, MockCubit, whenListen } from 'blocwork/test';
import * as vue from 'blocwork/vue';
import { filter, from, type Observable, of, switchMap } from 'rxjs';
import { expectTypeOf } from 'vitest';

type Typed = { type: 'typed'; query: string };
type SearchEvent = Typed | { type: 'cleared' } | { type: 'picked'; id: number };
type SearchState = { status: 'idle' } | { status: 'done'; hits: string[] };

class CounterCubit extends Cubit<number> {
  increment(): void {
    // @ts-expect-error a wrong state
    this.emit('1');
    // @ts-expect-error it has no effects
    this.effect('toast');
  }
}

class SearchBloc extends Bloc<SearchEvent, SearchState, 'toast'> {
  constructor(counter: CounterCubit, words: AsyncIterable<string>) {
    super({ status: 'idle' });
    this.on(
      'typed',
      async (event, emit) => {
        expectTypeOf(event).toEqualTypeOf<Typed>();
        await emit.onEach(of(1), (n) => expectTypeOf(n).toEqualTypeOf<number>());
        await emit.onEach(counter, (n) => expectTypeOf(n).toEqualTypeOf<number>());
        await emit.forEach(words, (word) => ({ status: 'done', hits: [word] }));
        // @ts-expect-error a wrong state
        emit({ status: 'done' });
      },
      {
        transformer: debounce(
          1,
          perKey((event) => event.query, restartable()),
        ),
      },
    );
    this.on(['cleared', 'picked'], (event) => {
      expectTypeOf(event.type).toEqualTypeOf<'cleared' | 'picked'>();
    });
    this.on(
      'picked',
      async function* () {
        yield await Promise.resolve({ status: 'idle' } as const);
      },
      {
        transformer: rx((events, mapper) =>
          events.pipe(
            filter((event) => event.id > 0),
            switchMap(mapper),
          ),
        ),
      },
    );
    // @ts-expect-error an unknown kind
    this.on('unknown', () => {});
    // @ts-expect-error a transformer that was not called
    this.on('typed', () => {}, { transformer: sequential });
    this.on('cleared', () => {}, {
      // @ts-expect-error a transformer for another kind
      transformer: perKey((event: Typed) => event.query, sequential()),
    });
  }
}

class Added {
  readonly n = 1;
}
class Named {
  readonly name = '';
}
export class ClassBloc extends Bloc<Added | Named, number> {
  constructor() {
    super(0);
    this.on(Added, (event) => void expectTypeOf(event).toEqualTypeOf<Added>());
    this.on([Added, Named], (event) => void expectTypeOf(event).toEqualTypeOf<Added | Named>());
    // @ts-expect-error not an event
    this.on(Date, () => {});
  }
}

export async function core(search: SearchBloc, counter: CounterCubit): Promise<AnyBloc> {
  // @ts-expect-error a missing field
  search.add({ type: 'typed' });
  // @ts-expect-error emit is protected
  counter.emit(1);
  expectTypeOf((await search.process({ type: 'cleared' })).state).toEqualTypeOf<SearchState>();
  expectTypeOf(from(counter)).toEqualTypeOf<Observable<number>>();
  expectTypeOf(
    derive([counter, search], (n, { status }) => status.length + n).state,
  ).toEqualTypeOf<number>();
  // @ts-expect-error an unknown field
  copyWith({ a: 1 }, { b: 1 });
  hydrate(counter, {
    key: 'k',
    storage: localStorage,
    version: 2,
    migrate: { 2: (old: string) => Number(old) },
  });
  // @ts-expect-error fromJson must give a state
  hydrate(counter, { key: 'k', storage: memoryStorage(), fromJson: String });
  return search;
}

const Api = createToken<{ find(): string }>('Api');

export function View(): unknown {
  expectTypeOf(useBloc(SearchBloc)).toEqualTypeOf<SearchBloc>();
  expectTypeOf(useBloc(createToken<SearchBloc>('Search'))).toEqualTypeOf<SearchBloc>();
  expectTypeOf(useBlocState(SearchBloc)).toEqualTypeOf<SearchState>();
  expectTypeOf(useBlocState(useBloc(CounterCubit), String)).toEqualTypeOf<string>();
  expectTypeOf(useRepository(Api).find()).toEqualTypeOf<string>();
  useBlocEffect(SearchBloc, (effect) => expectTypeOf(effect).toEqualTypeOf<'toast'>());
  expectTypeOf(vue.useBlocState(CounterCubit).value).toEqualTypeOf<number>();
  expectTypeOf(svelte.blocState(CounterCubit).current).toEqualTypeOf<number>();
  expectTypeOf(angular.injectBlocState(CounterCubit)()).toEqualTypeOf<number>();
  expectTypeOf(angular.injectBloc(CounterCubit)).toEqualTypeOf<CounterCubit>();
  // @ts-expect-error another bloc
  vue.provideBloc(SearchBloc, () => new CounterCubit(0));
  return [
    <BlocBuilder bloc={CounterCubit} buildWhen={(a, b) => a < b}>
      {(n) => n.toFixed()}
    </BlocBuilder>,
    <BlocSelector bloc={SearchBloc} selector={(state) => state.status}>
      {(status) => status.length}
    </BlocSelector>,
    <BlocProvider
      of={CounterCubit}
      create={() => new CounterCubit(0)}
      onMount={(cubit) => cubit.increment()}
    />,
    // @ts-expect-error another bloc
    <BlocProvider of={SearchBloc} create={() => new CounterCubit(0)} />,
    // @ts-expect-error another bloc
    <BlocProvider of={SearchBloc} value={new CounterCubit(0)} />,
    // @ts-expect-error both create and value
    <BlocProvider
      of={CounterCubit}
      create={() => new CounterCubit(0)}
      value={new CounterCubit(0)}
    />,
    // @ts-expect-error not what the token stands for
    <RepositoryProvider of={Api} value={{}} />,
  ];
}

export function testing(search: SearchBloc): void {
  const mock = new MockBloc(SearchBloc, { status: 'idle' });
  expectTypeOf(mock).toExtend<SearchBloc>();
  expectTypeOf(mock.events).toEqualTypeOf<readonly SearchEvent[]>();
  // @ts-expect-error a wrong state
  new MockCubit(CounterCubit, 'zero');
  // @ts-expect-error a wrong state
  void whenListen(mock, [{ status: 'unknown' }]);
  // @ts-expect-error a wrong state
  blocTest('', { build: () => search, expect: [1] });
  // @ts-expect-error a wrong effect
  blocTest('', { build: () => search, effects: ['beep'] });
  void findRaces({
    build: (_defer) => search,
    // @ts-expect-error a wrong event
    events: [{ type: 'unknown' }],
    invariant: () => true,
  });
  void findRaces({
    build: () => new CounterCubit(0),
    events: [(cubit) => cubit.increment()],
    invariant: (state) => expectTypeOf(state).toEqualTypeOf<number>(),
  });
  void findRaces({
    build: () => new CounterCubit(0),
    // @ts-expect-error a Cubit takes only functions
    events: [{ type: 'cleared' }],
  });
  void findRaces({
    build: (defer) => ({ search, counter: new CounterCubit(0), prices: defer.stream('p', [1]) }),
    events: [({ search }) => search.add({ type: 'cleared' })],
    invariant: (states) =>
      expectTypeOf(states).toEqualTypeOf<{
        readonly search: SearchState;
        readonly counter: number;
      }>(),
  });
  void findRaces({
    build: (_defer) => search,
    events: [(bloc) => bloc.add({ type: 'cleared' })],
    invariant: (state: SearchState) => state.status === 'idle',
  });
  blocTest('', { build: () => search, expect: () => [{ status: 'idle' }] });
  blocTest('', {
    build: () => search,
    seed: { status: 'done', hits: ['a'] },
    expect: async () => [{ status: 'done', hits: [await Promise.resolve('b')] }],
  });
  // @ts-expect-error a wrong state from a function
  blocTest('', { build: () => search, expect: () => [{ status: 'other' }] });
  blocTest.skip('', { build: () => new CounterCubit(0), expect: () => Promise.resolve([1]) });
}
