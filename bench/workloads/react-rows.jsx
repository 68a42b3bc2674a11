import { configureStore } from '@reduxjs/toolkit';
import { Cubit } from 'blocwork';
import { BlocProvider, useBlocState } from 'blocwork/react';
import { memo } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { Provider, useSelector } from 'react-redux';
import { create } from 'zustand';
import { check } from './check.js';

const ROWS = 5000;
const Bare = ({ children }) => children;

// Each gives `Root`, `useRow(id)` and `set(rows)` over the same immutable update. blocwork appears
// twice: with a module's store as zustand has, and with a provider as react-redux has.
const bindings = {
  blocwork(rows) {
    const cubit = new (class extends Cubit {})({ rows });
    return {
      Root: Bare,
      useRow: (id) => useBlocState(cubit, (state) => state.rows[id]),
      set: (rows) => cubit.emit({ rows }),
    };
  },
  zustand(rows) {
    const useRows = create(() => ({ rows }));
    return {
      Root: Bare,
      useRow: (id) => useRows((state) => state.rows[id]),
      set: (rows) => useRows.setState({ rows }),
    };
  },
  BlocProvider(rows) {
    class Rows extends Cubit {}
    const cubit = new Rows({ rows });
    return {
      Root: ({ children }) => <BlocProvider value={cubit}>{children}</BlocProvider>,
      useRow: (id) => useBlocState(Rows, (state) => state.rows[id]),
      set: (rows) => cubit.emit({ rows }),
    };
  },
  'react-redux'(rows) {
    const reducer = (state = { rows }, action) => (action.rows ? { rows: action.rows } : state);
    const store = configureStore({ reducer });
    return {
      Root: ({ children }) => <Provider store={store}>{children}</Provider>,
      useRow: (id) => useSelector((state) => state.rows[id]),
      set: (rows) => store.dispatch({ type: 'set', rows }),
    };
  },
};

export const reactRows = {
  title: 'React: one of 5,000 rows changes, and one renders',
  libraries: Object.keys(bindings),
  needsPage: true,
  prepare(library) {
    let rows = Array.from({ length: ROWS }, () => ({ n: 0, label: 'count' }));
    const { Root, useRow, set } = bindings[library](rows);
    let renders = 0;
    const Row = memo(({ id }) => (renders++, (<li>{useRow(id).n}</li>)));
    const list = document.body.appendChild(document.createElement('ul'));
    const all = rows.map((_, id) => <Row key={id} id={id} />);
    flushSync(() => createRoot(list).render(<Root>{all}</Root>));
    const items = [...list.children];
    let id = 0;
    return {
      round(count) {
        renders = 0;
        for (let n = 0; n < count; n++) {
          id = (id + 37) % ROWS;
          flushSync(() => set((rows = rows.with(id, { ...rows[id], n: rows[id].n + 1 }))));
        }
        check(renders, count);
        check(items[id].textContent, String(rows[id].n));
      },
    };
  },
};
