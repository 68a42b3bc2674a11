import { copyWith as copy } from 'blocwork';
import { check } from './check.js';

const ways = {
  copyWith: (state, patch) => copy(state, patch),
  'Object.assign': (state, patch) => Object.assign({}, state, patch),
  spread: (state, patch) => ({ ...state, ...patch }),
};

export const copyWith = {
  title: 'Copy a plain object of four fields, and replace one',
  libraries: Object.keys(ways),
  prepare(way) {
    const next = ways[way];
    let state = { n: 0, label: 'count', isOpen: true, rows: [] };
    let total = 0;
    return {
      round(count) {
        for (let n = 0; n < count; n++) state = next(state, { n: state.n + 1 });
        check(state.n, (total += count));
        check(state.label, 'count');
      },
    };
  },
};
