import { Cubit, task } from 'blocwork';
import { MockCubit, mockTask } from 'blocwork/test';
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
