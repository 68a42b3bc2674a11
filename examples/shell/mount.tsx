import { combineObservers, configure } from 'blocwork';
import { devtools, logger, recorder } from 'blocwork/devtools';
import { type ReactNode, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { RecorderContext } from './recorder-context';
import './style.css';

/**
 * Starts an example with the inspector's recorder, the console logger and Redux DevTools. Pass a
 * function to make blocs outside a provider: it runs once they would be observed.
 */
export function mount(app: ReactNode | (() => ReactNode)): void {
  const redact = ['password', 'answer'];
  const record = recorder({ redact });
  configure({
    observer: combineObservers(
      record,
      logger({ redact }),
      devtools({ name: document.title, redact }),
    ),
  });
  createRoot(document.querySelector('#app') as Element).render(
    <StrictMode>
      <RecorderContext value={record}>{typeof app === 'function' ? app() : app}</RecorderContext>
    </StrictMode>,
  );
}
