import type { BlocObserver } from 'blocwork';
import { type ReactNode, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { observe } from './observe';
import './style.css';

/**
 * Starts a React example. Pass a function to make blocs outside a provider: it runs once they would
 * be observed.
 */
export function mount(app: ReactNode | (() => ReactNode), observer?: BlocObserver): void {
  observe(observer);
  createRoot(document.querySelector('#app') as Element).render(
    <StrictMode>{typeof app === 'function' ? app() : app}</StrictMode>,
  );
}
