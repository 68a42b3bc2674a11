import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { BlocProvider } from 'blocwork/react';
import { blocTest, MockBloc, MockCubit, whenListen } from 'blocwork/test';
import { CounterBloc } from './bloc/counter-bloc';
import { CounterCubit } from './bloc/counter-cubit';
import { BlocCounter, CubitCounter } from './view/counters';

blocTest('the Cubit counts both ways', {
  build: () => new CounterCubit(),
  act: (cubit) => (cubit.increment(), cubit.decrement()),
  expect: [1, 0],
});

blocTest('the Bloc counts both ways', {
  build: () => new CounterBloc(),
  seed: 10,
  act: (bloc) => (bloc.add({ type: 'decremented' }), bloc.add({ type: 'incremented' })),
  expect: [9, 10],
});

test('the Cubit view shows each state and calls the method', async () => {
  const cubit = new MockCubit(CounterCubit, 0);
  void whenListen(cubit, [41, 42]);
  render(
    <BlocProvider of={CounterCubit} value={cubit}>
      <CubitCounter />
    </BlocProvider>,
  );
  await screen.findByText('42');
  await userEvent.click(screen.getByLabelText('Increment'));
  expect(cubit.calls).toEqual([{ method: 'increment', args: [] }]);
});

test('the Bloc view adds the event', async () => {
  const bloc = new MockBloc(CounterBloc, 0);
  render(
    <BlocProvider of={CounterBloc} value={bloc}>
      <BlocCounter />
    </BlocProvider>,
  );
  await userEvent.click(screen.getByLabelText('Decrement'));
  expect(bloc.events).toEqual([{ type: 'decremented' }]);
});
