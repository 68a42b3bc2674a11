import { Cubit } from 'blocwork';
import { check } from './check.js';

class Box extends Cubit {}

// This compares blocwork with itself, so its "libraries" are sizes.
export const subscriptions = {
  title: 'Subscribe and unsubscribe, for each listener',
  libraries: ['100,000', '10,000'],
  prepare: (size) => ({
    size: Number(size.replace(',', '')),
    round(count) {
      const box = new Box(0);
      let heard = 0;
      const stops = Array.from({ length: count }, () => box.subscribe(() => heard++));
      box.emit(1);
      for (const stop of stops) stop();
      box.emit(2);
      check(heard, count);
    },
  }),
};
