import { equal } from 'node:assert/strict';
import { Cubit } from 'blocwork';
import { HydratedCubit, memoryStorage } from 'blocwork/hydrated';
import { sample } from '../measure.js';

// These compare blocwork with itself at two sizes, so their "libraries" are the sizes.

class Box extends Cubit {}
class Saved extends HydratedCubit {}

export const subscriptions = {
  title: 'Subscribe and unsubscribe, per listener',
  unit: 'ns',
  libraries: ['10,000', '100,000'],
  run(size) {
    const round = (count) => {
      const box = new Box(0);
      let heard = 0;
      const stops = Array.from({ length: count }, () => box.subscribe(() => heard++));
      box.emit(1);
      for (const stop of stops) stop();
      box.emit(2);
      equal(heard, count);
    };
    return sample(round, Number(size.replace(',', '')), 31);
  },
};

export const persistence = {
  title: 'Store and restore a list of records, per character',
  unit: 'ns',
  libraries: ['1 MB', '10 MB'],
  async run(size) {
    const rows = parseInt(size) * 10_000;
    const state = Array.from({ length: rows }, (_, n) => ({ n, label: `${n}`.padEnd(60, '.') }));
    let length;
    const round = async () => {
      const options = { key: 'bench', storage: memoryStorage() };
      const writer = new Saved([], options);
      writer.emit(state);
      await writer.close();
      const reader = new Saved([], options);
      equal(reader.state.at(-1).n, rows - 1);
      length = options.storage.getItem('bench').length;
      await reader.close();
    };
    await round();
    return sample(round, length, 9);
  },
};
