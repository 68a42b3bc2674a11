// @vitest-environment jsdom
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { codeOf } from './page-code.js';

const { PriceCubit, pollWhileVisible } = await codeOf('recipes/polling');
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pass = (ms) => vi.advanceTimersByTimeAsync(ms);
const after = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));

test('it pauses after each answer, outlasts a failure, and leaves no timer', async () => {
  const get = vi.fn(async () => 3);
  get.mockImplementationOnce(() => after(20_000, 1)).mockRejectedValueOnce(new Error('offline'));
  const prices = new PriceCubit(get);
  prices.start();
  await pass(24_999);
  expect([get.mock.calls.length, prices.state]).toEqual([1, { price: 1, isStale: false }]);
  await pass(1);
  expect(prices.state).toEqual({ price: 1, isStale: true });
  await pass(5000);
  expect(prices.state).toEqual({ price: 3, isStale: false });
  await prices.close();
  expect(vi.getTimerCount()).toBe(0);
});

test('starting again replaces the loop and its answer', async () => {
  const get = vi.fn(async () => 2).mockImplementationOnce(() => after(1000, 1));
  const prices = new PriceCubit(get);
  prices.start();
  prices.start();
  await pass(4000);
  expect([prices.state.price, vi.getTimerCount()]).toEqual([2, 1]);
  await prices.close();
});

test('a hidden tab asks nothing and is not marked stale, and a shown one asks at once', async () => {
  const show = (isShown) => {
    Object.defineProperty(document, 'hidden', { value: !isShown, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  };
  const get = vi.fn(
    (signal) => new Promise((_, reject) => (signal.onabort = () => reject(signal.reason))),
  );
  const prices = new PriceCubit(get);
  show(true);
  pollWhileVisible(prices);
  show(false);
  await pass(60_000);
  expect([get.mock.calls.length, prices.state.isStale]).toEqual([1, false]);
  show(true);
  expect(get).toHaveBeenCalledTimes(2);
  await prices.close();
  const stop = vi.spyOn(prices, 'stop');
  show(false);
  expect(stop).not.toHaveBeenCalled();
});
