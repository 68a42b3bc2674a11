import { type AnyBloc, type BlocStorage, Cubit, task } from 'blocwork';
import { type Defer, type EventOfBloc, findRaces, MockCubit, mockTask } from 'blocwork/test';
import { expectTypeOf } from 'vitest';

class CityCubit extends Cubit<string> {
  readonly load = task(this, (emit, city: string) => emit(city));
}

export function mocks(): void {
  new MockCubit(CityCubit, '', { load: mockTask() });
  new MockCubit(CityCubit, '', { load: mockTask((city) => expectTypeOf(city).toBeString()) });
  // @ts-expect-error no such task
  new MockCubit(CityCubit, '', { save: mockTask() });
}

// Helpers that are generic in the bloc.
export const racesOf = <Built extends AnyBloc & { add(event: never): void }>(
  build: (defer: Defer) => Built,
  events: EventOfBloc<Built>[],
): Promise<void> => findRaces<Built>({ build, events, invariant: () => true });

// A storage may list keys that are no strings, as IndexedDB does.
export const listing = (storage: BlocStorage, keys: () => Promise<IDBValidKey[]>): BlocStorage => ({
  ...storage,
  keys,
});
