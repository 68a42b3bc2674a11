import { fireEvent, render, screen } from '@testing-library/react';
import { BlocProvider } from 'blocwork/react';
import { blocTest, MockCubit } from 'blocwork/test';
import { expect, test } from 'vitest';
import { BasketCubit } from './bloc/basket-cubit';
import { NoteCubit } from './bloc/note-cubit';
import { BasketView } from './view/basket-page';

blocTest('a basket loads and grows', {
  build: () => new BasketCubit({ user: 'a', items: 0 }),
  act: (cubit) => cubit.load(() => Promise.resolve(2)).then(() => cubit.addItem()),
  expect: [
    { user: 'a', items: 2 },
    { user: 'a', items: 3 },
  ],
});

blocTest('a note is stored', {
  build: () => new NoteCubit(),
  act: (cubit) => cubit.write('ring twice'),
  verify: () => expect(localStorage.getItem('basket.note')).toContain('ring twice'),
});

test('the view adds an item', () => {
  const basket = new MockCubit(BasketCubit, { user: 'a', items: 2 });
  render(
    <BlocProvider value={basket}>
      <BasketView />
    </BlocProvider>,
  );
  fireEvent.click(screen.getByRole('button'));
  expect(basket.calls).toEqual([{ method: 'addItem', args: [] }]);
});
