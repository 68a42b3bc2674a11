import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { AppRoot } from './AppRoot.jsx';

createRoot(document.querySelector('main')).render(
  <StrictMode>
    <AppRoot />
  </StrictMode>,
);
