import { findRaces } from 'blocwork/test';
import { test } from 'vitest';
import { BasketCubit } from './bloc/basket-cubit';

test('an item that is added while the basket loads is kept', async () => {
  await findRaces({
    build: (defer) => ({
      basket: new BasketCubit({ user: 'a', items: 0 }),
      countItems: defer('countItems', () => 2),
    }),
    events: [
      ({ basket, countItems }) => basket.load(countItems),
      ({ basket }) => basket.addItem(),
      ({ basket, countItems }) => basket.load(countItems),
      ({ basket }) => basket.addItem(),
    ],
    exhaustive: true,
  });
});
