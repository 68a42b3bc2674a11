import { derive } from 'blocwork';
import { expect, test, vi } from 'vitest';
import { Box, observed, statesOf } from '../support/blocs.js';

test('it reads fresh values unwatched, and subscribes only while watched', () => {
  const box = new Box(1);
  let open = 0;
  const counted = {
    get state() {
      return box.state;
    },
    subscribe(listener) {
      const stop = box.subscribe(listener);
      open++;
      return () => (open--, stop());
    },
  };
  const doubled = derive([counted], (n) => n * 2);
  box.set(2);
  expect([doubled.state, open]).toEqual([4, 0]);
  const stops = [doubled.subscribe(() => {}), doubled.subscribe(() => {})];
  stops[0]();
  stops[0]();
  expect(open).toBe(1);
  stops[1]();
  expect(open).toBe(0);
});

test('a diamond gives one whole value for each change', () => {
  const a = new Box(1);
  const sum = derive(
    [derive([a], (n) => n * 10), a, derive([a], (n) => n * 100)],
    (x, y, z) => x + y + z,
  );
  const states = statesOf(sum);
  a.set(2);
  expect(states).toEqual([222]);
});

test('a bloc that follows another is never seen lagging', () => {
  const [a, b] = [new Box(0), new Box(0)];
  const states = statesOf(derive([a, b], (x, y) => `${x}/${y}`));
  a.subscribe((n) => b.set(n));
  a.set(1);
  expect(states).toEqual(['1/1']);
});

test('an equal result keeps its identity and notifies nobody', () => {
  const a = new Box(1);
  const parity = derive([a], (n) => ({ odd: n % 2 === 1 }));
  const before = parity.state;
  const listener = vi.fn();
  parity.subscribe(listener);
  a.set(3);
  expect(parity.state).toBe(before);
  expect(listener).not.toHaveBeenCalled();
});

test('a throwing combine is reported, and the next change works', () => {
  const { bloc, errors } = observed(() => new Box({ n: 1 }));
  const states = statesOf(derive([bloc], (state) => state.n));
  bloc.set(null);
  bloc.set({ n: 2 });
  expect(errors).toEqual([expect.any(TypeError)]);
  expect(states).toEqual([2]);
});
