import { act, StrictMode, version } from 'react';
import { createRoot } from 'react-dom/client';
import { afterEach } from 'vitest';
import { Box, tick } from '../support/blocs.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;
if (!version.startsWith(process.env.REACT)) throw new Error(`Got React ${version} by mistake.`);

const roots = new Set();
afterEach(async () => {
  for (const root of roots) await act(async () => root.unmount());
  roots.clear();
});

/** Renders in StrictMode, with the React of the current Vitest project. */
export async function render(element) {
  const container = document.createElement('div');
  const root = createRoot(container);
  roots.add(root);
  const update = (next) => act(async () => root.render(<StrictMode>{next}</StrictMode>));
  await update(element);
  return { container, update, text: () => container.textContent };
}

export const run = (work) => act(async () => void (await work()));
export const settle = () => run(tick);

/** A Cubit class of its own, with the list of its instances. */
export function tracked(initial = 0) {
  const made = [];
  class Tracked extends Box {
    constructor(state = initial) {
      super(state);
      made.push(this);
    }
  }
  return { Tracked, made, open: () => made.filter((bloc) => !bloc.isClosed) };
}
