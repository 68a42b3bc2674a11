import { deepEqual } from 'node:assert/strict';
import { bundle } from '../../scripts/lib/bundle.js';
import { launchChromium } from '../../scripts/lib/chromium.js';
import { root } from '../../scripts/lib/run.js';

// Each defines `Root`, `useRow(id)` and `set(rows)` over the same immutable update.
// blocwork appears twice: with a module's store as zustand has, and with a provider as react-redux has.
const bindings = {
  blocwork: `
    import { Cubit } from 'blocwork';
    import { useBlocState } from 'blocwork/react';
    const cubit = new (class extends Cubit {})({ rows });
    const Root = ({ children }) => children;
    const useRow = (id) => useBlocState(cubit, (state) => state.rows[id]);
    const set = (rows) => cubit.emit({ rows });`,
  BlocProvider: `
    import { Cubit } from 'blocwork';
    import { BlocProvider, useBlocState } from 'blocwork/react';
    class Rows extends Cubit {}
    const cubit = new Rows({ rows });
    const Root = ({ children }) => <BlocProvider value={cubit}>{children}</BlocProvider>;
    const useRow = (id) => useBlocState(Rows, (state) => state.rows[id]);
    const set = (rows) => cubit.emit({ rows });`,
  zustand: `
    import { create } from 'zustand';
    const useRows = create(() => ({ rows }));
    const Root = ({ children }) => children;
    const useRow = (id) => useRows((state) => state.rows[id]);
    const set = (rows) => useRows.setState({ rows });`,
  'react-redux': `
    import { configureStore } from '@reduxjs/toolkit';
    import { Provider, useSelector } from 'react-redux';
    const store = configureStore({ reducer: (state = { rows }, action) => (action.rows ? { rows: action.rows } : state) });
    const Root = ({ children }) => <Provider store={store}>{children}</Provider>;
    const useRow = (id) => useSelector((state) => state.rows[id]);
    const set = (rows) => store.dispatch({ type: 'set', rows });`,
};

const app = (binding) => `
  import { memo } from 'react';
  import { flushSync } from 'react-dom';
  import { createRoot } from 'react-dom/client';
  let rows = Array.from({ length: 5000 }, () => ({ n: 0, label: 'count' }));
  ${binding}
  let renders = 0;
  const Row = memo(({ id }) => (renders++, <li>{useRow(id).n}</li>));
  const list = document.body.appendChild(document.createElement('ul'));
  flushSync(() => createRoot(list).render(<Root>{rows.map((_, id) => <Row key={id} id={id} />)}</Root>));
  export function round(count) {
    renders = 0;
    const start = performance.now();
    for (let n = 0; n < count; n++) {
      const id = (n * 37) % 5000;
      flushSync(() => set((rows = rows.with(id, { ...rows[id], n: rows[id].n + 1 }))));
    }
    const ms = performance.now() - start;
    return { ms, renders, isShown: rows.every((row, id) => list.children[id].textContent === String(row.n)) };
  }`;

const UPDATES = 200;

export const reactRows = {
  title: 'React in Chromium: one of 5,000 rows changes, and one renders',
  unit: 'µs',
  libraries: Object.keys(bindings),
  async run(library) {
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      await page.addScriptTag({
        content: await bundle(app(bindings[library]), { minify: true, resolveDir: root }),
      });
      const times = [];
      for (let index = -5; index < 25; index++) {
        const { ms, ...checks } = await page.evaluate(`lib.round(${UPDATES})`);
        deepEqual(checks, { renders: UPDATES, isShown: true });
        if (index >= 0) times.push((ms * 1000) / UPDATES);
      }
      return times;
    } finally {
      await browser.close();
    }
  },
};
