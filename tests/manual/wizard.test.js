import { blocTest, findRaces, RaceError } from 'blocwork/test';
import { expect, test, vi } from 'vitest';
import { codeOf } from './page-code.js';

const PAGE = 'recipes/wizard';
const { CheckoutBloc } = await codeOf(PAGE);
const [back, confirm] = [{ type: 'wentBack' }, { type: 'confirmed' }];
const enter = (address) => ({ type: 'addressEntered', address });

blocTest('it takes events only in their step, keeps the address, and allows a second try', {
  build: () =>
    new CheckoutBloc(vi.fn(async () => '7').mockRejectedValueOnce(new Error('declined'))),
  act: async (bloc) => {
    for (const event of [
      confirm,
      back,
      enter(' '),
      enter('a'),
      back,
      enter('b'),
      enter('c'),
      confirm,
      confirm,
      back,
    ])
      await bloc.process(event);
  },
  expect: [
    { step: 'review', address: 'a', hasFailed: false },
    { step: 'address', address: 'a' },
    { step: 'review', address: 'b', hasFailed: false },
    { step: 'paying', address: 'b' },
    { step: 'review', address: 'b', hasFailed: true },
    { step: 'paying', address: 'b' },
    { step: 'done', address: 'b', orderId: '7' },
  ],
});

const race = (code) =>
  findRaces({
    build(defer) {
      const orders = [];
      const place = defer('placeOrder', (address) => `${orders.push(address)}`);
      return { checkout: new code.CheckoutBloc(place), orders };
    },
    events: [enter('a'), confirm, confirm, back, enter('b'), confirm].map(
      (event) =>
        ({ checkout }) =>
          checkout.add(event),
    ),
    failures: true,
    exhaustive: true,
    invariant: ({ checkout }, { bloc: { orders }, settled }) =>
      !settled || orders.join() === (checkout.step === 'done' ? checkout.address : ''),
  });

test('in every order there is one order at most, to the address on show', () =>
  race({ CheckoutBloc }));

test('without `when` it pays twice', async () => {
  const code = await codeOf(PAGE, "when: at('review'), finishOnClose", 'finishOnClose');
  await expect(race(code)).rejects.toThrow(RaceError);
});
